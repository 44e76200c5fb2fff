import { Activity, memo, startTransition, useEffect, useLayoutEffect, useState } from 'react'
import {
  IsRestoringProvider,
  QueryClient,
  QueryClientProvider,
  useMutation,
  useMutationState,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from 'sigquery/react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { isReact18, ReactStage } from './stage.js'

let stage: ReactStage
beforeEach(() => void (stage = new ReactStage()))

const write = (id, data) => stage.act(() => stage.client.setQueryData(['item', id], data))

function Item({ id = 'a', ...more }) {
  const { data, fetchStatus } = useQuery(stage.item(id, more))
  return <p>{`${data} ${fetchStatus}`}</p>
}

test('StrictMode makes one request, and aborts none', async () => {
  await stage.show(<Item />, { reactStrictMode: true })
  expect(stage.requests.map(({ signal }) => signal.aborted)).toEqual([false])
})

describe('inline options', () => {
  test.for([
    ['select', () => useQuery(stage.item('a', { select: (data) => [{ data }] })).data],
    ['placeholderData', () => useQuery(stage.item('b', { placeholderData: [{}] })).data],
    ['query.select', () => useQuery(stage.item('a')).select((data) => [{ data }])],
    [
      'combine',
      () => useQueries({ queries: [stage.item('a')], combine: ([{ data }]) => [{ data }] }),
    ],
    ['useMutationState', () => useMutationState({ select: () => ({}) })],
  ])('keep the identity of what %s gives, so an effect on it makes no loop', async ([, use]) => {
    stage.client.setQueryData(['item', 'a'], 'A')
    function Copy() {
      const value = use()
      const [copies, setCopies] = useState(0)
      useEffect(() => setCopies((count) => Math.min(count + 1, 9)), [value])
      return copies
    }
    expect((await stage.show(<Copy />)).text).toBe('1')
  })

  test('make no loop with a select whose results can never be equal', async () => {
    const select = vi.fn((data) => new Set(data))
    const Size = () => useQuery(stage.item('a', { select: (data) => select(data) })).data?.size
    const page = await stage.show(<Size />)
    await stage.answer('a', [1, 2])
    expect([page.text, select.mock.calls.length]).toEqual(['2', 2])
  })
})

describe('a transition', () => {
  test('never commits two moments of one query', async () => {
    stage.client.setQueryData(['item', 'a'], 'before')
    const commits: string[] = []
    const Reader = () => <b>{useQuery(stage.item('a', { staleTime: Infinity })).data}</b>
    // It stands for an answer that arrives while React has paused between the two readers.
    const Pause = () => void stage.client.setQueryData(['item', 'a'], 'after')
    const pause = <Pause />
    function App() {
      const [isOpen, setOpen] = useState(false)
      useLayoutEffect(() => void commits.push(document.body.textContent), [isOpen])
      return isOpen ? (
        <>
          <Reader /> {pause}
          <Reader />
        </>
      ) : (
        <button onClick={() => startTransition(() => setOpen(true))} />
      )
    }
    await (await stage.show(<App />)).click()
    expect(commits).toEqual(['', 'after after'])
  })

  test('keeps the old key live on the screen until the new one has data', async () => {
    function App() {
      const [id, setId] = useState('a')
      const { data } = useSuspenseQuery(stage.item(id))
      return <button onClick={() => startTransition(() => setId('b'))}>{`${id} ${data}`}</button>
    }
    const page = await stage.show(<App />)
    await stage.answer('a', 'A')
    await page.click()
    await write('a', 'newer')
    expect(page.text).toBe('a newer')
    await stage.answer('b', 'B')
    expect([page.text, stage.asked]).toEqual(['b B', ['a', 'b']])
  })

  test('that is not committed starts nothing, and leaves refetch on the key on show', async () => {
    const never = new Promise(() => {})
    let change
    function App() {
      const [id, setId] = useState('a')
      const { refetch } = useQuery(stage.item(id))
      change = setId
      if (id === 'b') throw never
      return <button onClick={() => refetch()} />
    }
    const page = await stage.show(<App />)
    await stage.answer('a', 'A')
    await stage.act(() => startTransition(() => change('b')))
    await page.click()
    expect(stage.asked).toEqual(['a', 'a'])
  })
})

describe('a result', () => {
  test('gives a handler the present value of a field that no render has read', async () => {
    const [seen, rendered] = [vi.fn(), vi.fn()]
    function App() {
      const query = useQuery(stage.item('a'))
      rendered()
      return <button onClick={() => seen(query.data)} />
    }
    const page = await stage.show(<App />)
    await stage.answer('a', 'A')
    await page.click()
    expect([seen.mock.calls, rendered.mock.calls.length]).toEqual([[['A']], 1])
  })

  test('gives a handler such a field though the data is the same, and follows it from then on', async () => {
    stage.client.setQueryData(['item', 'a'], 'A')
    const [seen, rendered] = [vi.fn(), vi.fn()]
    function App() {
      const query = useQuery(stage.item('a', { staleTime: Infinity }))
      rendered(query.data)
      return <button onClick={() => seen(query.isFetching)} />
    }
    const page = await stage.show(<App />)
    await stage.act(() => stage.client.refetchQueries())
    await page.click()
    expect([seen.mock.calls, rendered.mock.calls.length]).toEqual([[[true]], 1])
    await stage.answer('a', 'A')
    expect(rendered).toHaveBeenCalledTimes(2)
  })

  test('follows a field that only a memoized child reads', async () => {
    const Child = memo(({ query }) => query.data)
    const App = () => <Child query={useQuery(stage.item('a'))} />
    const page = await stage.show(<App />)
    await stage.answer('a', 'A')
    expect(page.text).toBe('A')
  })

  test('sets no stale deadline until isStale is read', async () => {
    const Field = ({ name }) =>
      `${useQuery(stage.item('a', { initialData: 'A', staleTime: 50 }))[name]}`
    const page = await stage.show(<Field name="data" />)
    expect(stage.client.getDeadlines()).toEqual([])
    await page.update(<Field name="isStale" />)
    expect(stage.client.getDeadlines()).toMatchObject([{ kind: 'stale' }])
  })

  test('wakes for the fields that notifyOnChangeProps names, and no others', async () => {
    const page = await stage.show(<Item notifyOnChangeProps={['data']} />)
    await stage.answer('a', 'A')
    await stage.act(() => stage.client.invalidateQueries())
    expect(page.text).toBe('A idle')
  })

  test('of a list wakes only for the fields that were read', async () => {
    const List = vi.fn(() => useQueries({ queries: [stage.item('a')] })[0].data)
    await stage.show(<List />)
    await stage.answer('a', 'A')
    await stage.act(() => stage.client.invalidateQueries())
    await stage.answer('a', 'A')
    expect(List).toHaveBeenCalledTimes(2)
  })

  test('keeps its methods from render to render', async () => {
    const methods = new Set()
    function App() {
      const { mutate, mutateAsync, reset } = useMutation({ mutationFn: stage.ask })
      const { refetch, data } = useQuery(stage.item('a'))
      for (const method of [mutate, mutateAsync, reset, refetch]) methods.add(method)
      return data
    }
    const page = await stage.show(<App />)
    await stage.answer('a', 'A')
    expect([page.text, methods.size]).toEqual(['A', 4])
  })
})

describe('a query is held back', () => {
  test.for([
    ['by subscribed: false', (isHeld) => <Item subscribed={!isHeld} />],
    [
      'by IsRestoringProvider',
      (isHeld) => (
        <IsRestoringProvider value={isHeld}>
          <Item />
        </IsRestoringProvider>
      ),
    ],
  ])('%s', async ([, app]) => {
    const page = await stage.show(app(true))
    expect([page.text, stage.asked]).toEqual(['undefined idle', []])
    await page.update(app(false))
    expect([page.text, stage.asked]).toEqual(['undefined fetching', ['a']])
  })

  test.skipIf(isReact18)('while its Activity is hidden, and catches up afterwards', async () => {
    const item = <Item />
    const page = await stage.show(<Activity>{item}</Activity>)
    await stage.answer('a', 'A')
    await page.update(<Activity mode="hidden">{item}</Activity>)
    await stage.act(() => stage.client.invalidateQueries())
    expect(stage.asked).toEqual(['a'])
    await page.update(<Activity>{item}</Activity>)
    await stage.answer('a', 'new')
    expect(page.text).toBe('new idle')
  })
})

describe('the client', () => {
  const clientWith = (data) => {
    const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } })
    client.setQueryData(['item', 'a'], data)
    return client
  }

  test("that a hook is given goes before the provider's", async () => {
    const own = clientWith('own')
    const App = () => useQuery(stage.item('a'), own).data
    expect((await stage.show(<App />)).text).toBe('own')
  })

  test('of a provider may change, which releases the old one', async () => {
    const [first, second] = ['first', 'second'].map(clientWith)
    const app = (client) => (
      <QueryClientProvider client={client}>
        <Item />
      </QueryClientProvider>
    )
    const page = await stage.show(app(first))
    await page.update(app(second))
    expect(page.text).toBe('second idle')
    expect(first.getQueryCache().findAll({ type: 'active' })).toEqual([])
  })
})
