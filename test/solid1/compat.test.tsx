import * as standIn from 'sigquery/compat/solid'
import { createSignal } from 'solid-js'
import { render } from 'solid-js/web'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

const { IsRestoringProvider, QueryClient, QueryClientProvider } = standIn

test.each([
  'Query',
  'InfiniteQuery',
  'Queries',
  'Mutation',
  'MutationState',
  'IsFetching',
  'IsMutating',
])('create%s is the hook, and not a handle of the core', (name) => {
  const names = { ...standIn }
  expect(names[`create${name}`]).toBe(names[`use${name}`])
})

const HOOKS = {
  query: (options) => {
    const query = standIn.createQuery(() => options)
    return () => query
  },
  'infinite query': (options) => {
    const query = standIn.createInfiniteQuery(() => ({
      ...options,
      initialPageParam: 0,
      getNextPageParam: () => undefined,
    }))
    return () => query
  },
  list: (options) => {
    const list = standIn.createQueries(() => ({ queries: [options] }))
    return () => list[0]
  },
}

describe.each(Object.entries(HOOKS))('under IsRestoringProvider, a %s', (_, use) => {
  function show(more?) {
    const client = new QueryClient()
    const queryFn = vi.fn(async () => 'fetched')
    const [isRestoring, setRestoring] = createSignal(true)
    const host = document.createElement('div')
    function Reader() {
      const result = use({ queryKey: ['item'], queryFn, ...more })
      const isWaiting = standIn.useIsRestoring()
      return <>{`${isWaiting()} ${result().status} ${result().fetchStatus}`}</>
    }
    const dispose = render(
      () => (
        <IsRestoringProvider value={isRestoring}>
          <QueryClientProvider client={client}>
            <Reader />
          </QueryClientProvider>
        </IsRestoringProvider>
      ),
      host,
    )
    onTestFinished(() => (dispose(), client.clear()))
    const expectText = (text) => expect.poll(() => host.textContent).toBe(text)
    return { client, queryFn, expectText, finish: () => setRestoring(false) }
  }

  test('waits for the restoration, which the client itself does not', async () => {
    const { client, queryFn, expectText, finish } = show()
    expect(await client.fetchQuery({ queryKey: ['other'], queryFn: async () => 1 })).toBe(1)
    await expectText('true pending idle')
    expect(queryFn).not.toHaveBeenCalled()
    finish()
    await expectText('false success idle')
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test('then treats restored data as it would on a mount', async () => {
    const { client, queryFn, expectText, finish } = show({ refetchOnMount: false })
    client.setQueryData(['item'], { pages: ['stored'], pageParams: [0] })
    finish()
    await expectText('false success idle')
    expect(queryFn).not.toHaveBeenCalled()
  })
})
