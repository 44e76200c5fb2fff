import { act } from '@testing-library/react'
import { PassThrough } from 'node:stream'
import { startTransition, Suspense, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToPipeableStream, renderToString } from 'react-dom/server'
import {
  dehydrate,
  entity,
  environmentManager,
  HydrationBoundary,
  QueryClient,
  QueryClientProvider,
  useEntity,
  useIsFetching,
  useQuery,
  useSuspenseQuery,
} from 'sigquery/react'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'
import { isReact18, ReactStage } from './stage.js'

let stage: ReactStage
beforeEach(() => void (stage = new ReactStage()))

const Item = ({ id = 'a' }) => <p>{useQuery(stage.item(id, { staleTime: 1000 })).data ?? 'none'}</p>
const Awaited = () => <p>{useSuspenseQuery(stage.item('a')).data}</p>

function stateWith(data) {
  const client = new QueryClient()
  client.setQueryData(['item', 'a'], data)
  return JSON.parse(JSON.stringify(dehydrate(client)))
}

describe('HydrationBoundary', () => {
  test('has the data ready for the first render, which asks for nothing', async () => {
    const Child = vi.fn(Item)
    const page = await stage.show(
      <HydrationBoundary state={stateWith('A')}>
        <Child />
      </HydrationBoundary>,
    )
    expect([page.text, Child.mock.calls.length, stage.asked]).toEqual(['A', 1, []])
  })

  test('replaces stale data before its readers would refetch it', async () => {
    stage.client.setQueryData(['item', 'a'], 'old', { updatedAt: 1 })
    const page = await stage.show(
      <HydrationBoundary state={stateWith('new')}>
        <Item />
      </HydrationBoundary>,
    )
    expect([page.text, stage.asked]).toEqual(['new', []])
  })

  test('leaves the data on show alone while its transition waits', async () => {
    stage.client.setQueryData(['item', 'a'], 'old')
    await stage.pass(1)
    const state = stateWith('new')
    const Slow = () => useSuspenseQuery(stage.item('slow')).data
    function Link() {
      const [isOpen, setOpen] = useState(false)
      if (isOpen)
        return (
          <HydrationBoundary state={state}>
            <Slow />
          </HydrationBoundary>
        )
      return <button onClick={() => startTransition(() => setOpen(true))} />
    }
    const page = await stage.show(
      <>
        <Item />
        <Link />
      </>,
    )
    await page.click()
    expect(page.text).toBe('old')
    await stage.answer('slow', '!')
    expect(page.text).toBe('new!')
  })

  test("awaits a pending query's promise in place of a request", async () => {
    const server = new QueryClient()
    void server.prefetchQuery({ queryKey: ['item', 'a'], queryFn: () => stage.ask('server') })
    const state = dehydrate(server, { shouldDehydrateQuery: () => true })
    const page = await stage.show(
      <HydrationBoundary state={state}>
        <Awaited />
      </HydrationBoundary>,
    )
    await stage.answer('server', 'A')
    expect([page.text, stage.asked]).toEqual(['A', ['server']])
  })
})

describe('on a server', () => {
  // React 18 warns that its server and its browser renderer share this process.
  afterEach(() => {
    if (isReact18) for (const log of takeLogs()) expect(log).toContain('multiple renderers')
  })

  const app = (client, children, state?) => (
    <QueryClientProvider client={client}>
      <HydrationBoundary state={state}>
        <main>
          <Suspense fallback="waiting">{children}</Suspense>
        </main>
      </HydrationBoundary>
    </QueryClientProvider>
  )

  test('a child sees the initialData that its parent gave to their key', () => {
    function Parent() {
      useQuery(stage.item('a', { initialData: 'seed' }))
      return <Item />
    }
    expect(renderToString(app(stage.client, <Parent />))).toContain('<p>seed</p>')
  })

  function stream(client, children) {
    environmentManager.setIsServer(() => true)
    const response = { html: '', errors: [] as Error[] }
    const body = new PassThrough().on('data', (chunk) => (response.html += chunk))
    const { pipe } = renderToPipeableStream(app(client, children), {
      onShellReady: () => pipe(body),
      onError: (error) => void response.errors.push(error),
    })
    return response
  }

  /** React's server works in real turns of the event loop, which fake time doesn't reach. */
  async function turnsUntil(isDone: () => boolean) {
    while (!isDone()) await new Promise(setImmediate)
  }

  async function hydrate(html, children, state?) {
    environmentManager.setIsServer(() => false)
    const container = document.createElement('div')
    container.innerHTML = html
    const served = container.querySelector('p')
    let root
    await stage.act(() => (root = hydrateRoot(container, app(stage.client, children, state))))
    onTestFinished(() => act(() => root.unmount()))
    return { container, served }
  }

  test('useQuery shows what is cached, starts nothing, and hydrates', async () => {
    const Count = () => useIsFetching()
    const children = (
      <>
        <Item />
        <Item id="b" />
        <Count />
      </>
    )
    const server = new QueryClient()
    const html = renderToString(app(server, children, stateWith('A')))
    expect([server.getQueryCache().getAll().length, stage.asked]).toEqual([1, []])

    const { container, served } = await hydrate(html, children, stateWith('A'))
    expect([container.textContent, stage.asked]).toEqual(['Anone1', ['b']])
    expect(container.querySelector('p')).toBe(served)
  })

  test('a child knows a row of hydrated data, on the server and as it hydrates', async () => {
    const Book = entity<any>('book')
    const Title = vi.fn(() => <p>{useEntity(Book, 1)?.title}</p>)
    function Shelf() {
      useQuery(stage.item('a', { entities: [Book], staleTime: Infinity }))
      return <Title />
    }
    const state = stateWith([{ id: 1, title: 'Dune' }])
    const html = renderToString(app(new QueryClient(), <Shelf />, state))
    const { container, served } = await hydrate(html, <Shelf />, state)
    expect(html).toContain('<p>Dune</p>')
    expect(container.querySelector('p')).toBe(served)
    expect(Title).toHaveBeenCalledTimes(2)
  })

  test('a stream sends the fallback first and the data later, for each request its own', async () => {
    const clients = [new QueryClient(), new QueryClient()]
    const responses = clients.map((client) => stream(client, <Awaited />))
    await turnsUntil(() => responses.every(({ html }) => html.includes('waiting')))
    stage.requests[1].resolve('second')
    stage.requests[0].resolve('first')
    await turnsUntil(() => responses.every(({ html }) => html.includes('<p>')))
    expect(responses.map(({ html }) => /<p>(\w+)/.exec(html)[1])).toEqual(['first', 'second'])
    for (const client of clients) {
      expect([client.getDeadlines(), client.getQueryCache().findAll({ type: 'active' })]).toEqual([
        [],
        [],
      ])
    }
  })

  test('an answer with a gcTime of 0 lasts until React has come back for it', async () => {
    const client = new QueryClient({ defaultOptions: { queries: { gcTime: 0 } } })
    const response = stream(client, <Awaited />)
    await turnsUntil(() => response.html.includes('waiting'))
    stage.requests[0].resolve('A')
    // The timer of the collection gets in before the next turn.
    await new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)))
    vi.advanceTimersByTime(1)
    await turnsUntil(() => response.html.includes('<p>') || stage.asked.length > 1)
    expect(stage.asked).toEqual(['a'])
  })

  test('a failure is asked for once, and leaves the boundary to the browser', async () => {
    const response = stream(new QueryClient(), <Awaited />)
    await turnsUntil(() => response.html.includes('waiting'))
    stage.requests[0].reject(new Error('down'))
    await turnsUntil(() => response.errors.length > 0)
    expect([response.errors, stage.asked]).toEqual([[new Error('down')], ['a']])
  })
})
