import {
  dehydrate,
  entity,
  environmentManager,
  hydrate,
  QueryClient,
  useEntity,
  useInfiniteQuery,
  useIsFetching,
  useMutation,
  useQuery,
  VueQueryPlugin,
} from 'sigquery/vue'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { computed, createSSRApp, effectScope, h, onServerPrefetch, ref } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { VueStage } from './stage.js'

let stage: VueStage
beforeEach(() => void (stage = new VueStage()))

const awaiting = (options) => async () => {
  const { data, status, suspense } = useQuery(options)
  await suspense()
  return () => h('p', `${status.value} ${data.value}`)
}

describe('suspense()', () => {
  test('holds an async setup until the answer has come', async () => {
    const page = await stage.show(awaiting(stage.item('a', { placeholderData: 'placeholder' })))
    expect(page.text).toBe('waiting')
    await stage.answer('a', 'A')
    expect([page.text, stage.asked]).toEqual(['success A', ['a']])
  })

  test.for([
    [{ initialData: 'A', staleTime: 1000 }, 'success A'],
    [{ enabled: false }, 'pending undefined'],
  ])('waits for nothing with %o', async ([more, text]) => {
    const page = await stage.show(awaiting(stage.item('a', more)))
    expect([page.text, stage.asked]).toEqual([text, []])
  })

  test('goes over to a key that changes meanwhile', async () => {
    const id = ref('a')
    const page = await stage.show(awaiting(() => stage.item(id.value)))
    await stage.act(() => (id.value = 'b'))
    expect(page.text).toBe('waiting')
    await stage.answer('b', 'B')
    expect(page.text).toBe('success B')
  })

  test('waits for a query that the answer before it has just enabled', async () => {
    const page = await stage.show(async () => {
      const first = useQuery(stage.item('a'))
      const second = useQuery(() => stage.item(first.data.value, { enabled: first.isSuccess }))
      await first.suspense()
      const { data } = await second.suspense()
      return () => data
    })
    await stage.answer('a', 'b')
    await stage.answer('b', 'B')
    expect(page.text).toBe('B')
  })

  test('resolves with a failure, and rejects under throwOnError', async () => {
    const error = new Error('down')
    const outcomes = []
    await stage.show(() => {
      for (const throwOnError of [false, true]) {
        outcomes.push(
          useQuery(stage.item('a', { throwOnError }))
            .suspense()
            .then(
              ({ status }) => status,
              (reason) => reason,
            ),
        )
      }
      return () => null
    })
    await stage.answer('a', error)
    expect(await Promise.all(outcomes)).toEqual(['error', error])
  })

  test('ends with its scope, which aborts the request', async () => {
    const scope = effectScope()
    const result = scope.run(() => useQuery(stage.item('a'), stage.client).suspense())
    await stage.act(() => scope.stop())
    expect([(await result).status, stage.requests[0].signal.aborted]).toEqual(['pending', true])
  })
})

test("throwOnError hands each failure to Vue's error handler, once", async () => {
  const page = await stage.show(() => {
    useQuery(stage.item('a', { throwOnError: true }))
    useMutation({ mutationFn: stage.ask, throwOnError: true }).mutate('x')
    return () => null
  })
  await stage.answer('a', new Error('down'))
  await stage.answer('x', new Error('refused'))
  await stage.act(() => stage.client.invalidateQueries())
  await stage.answer('a', new Error('still down'))
  expect(page.errors.map(({ message }) => message)).toEqual(['down', 'refused', 'still down'])
})

describe('on a server', () => {
  const appOf = (setup, queryClient) => createSSRApp({ setup }).use(VueQueryPlugin, { queryClient })
  function render(setup, client = new QueryClient()) {
    environmentManager.setIsServer(() => true)
    return renderToString(appOf(setup, client))
  }

  async function hydrated(html, setup) {
    environmentManager.setIsServer(() => false)
    const container = Object.assign(document.createElement('div'), { innerHTML: html })
    const app = appOf(setup, stage.client)
    await stage.act(() => app.mount(container))
    onTestFinished(() => app.unmount())
    return container
  }

  test('a query that nothing awaits shows as loading, and starts nothing', async () => {
    const html = await render(() => {
      const { isLoading } = useQuery(stage.item('a', { refetchInterval: 10 }))
      return () => `${isLoading.value}`
    }, stage.client)
    expect([html, stage.asked, stage.client.getQueryCache().getAll()]).toEqual(['true', [], []])
  })

  test('a child knows a row of hydrated data, on the server and as it hydrates', async () => {
    const Book = entity<any>('book')
    const Child = {
      setup() {
        const book = useEntity(Book, 1)
        return () => book.value?.title
      },
    }
    function setup() {
      useQuery(stage.item('a', { entities: [Book], staleTime: Infinity }))
      return () => h('p', h(Child))
    }
    const server = new QueryClient()
    server.setQueryData(['item', 'a'], [{ id: 1, title: 'Dune' }])
    const html = await render(setup, server)
    hydrate(stage.client, dehydrate(server))
    expect([html, (await hydrated(html, setup)).innerHTML]).toEqual(Array(2).fill('<p>Dune</p>'))
  })

  test('a child sees the initialData that its parent gave to their key', async () => {
    const Child = {
      setup() {
        const { data } = useQuery(stage.item('a'))
        return () => data.value
      },
    }
    const html = await render(() => {
      useQuery(stage.item('a', { initialData: 'seed' }))
      return () => h(Child)
    })
    expect(html).toBe('seed')
  })

  test('suspense() resolves at a write, though its request goes on', async () => {
    const html = render(async () => {
      const { data, suspense } = useQuery(stage.item('a'))
      await suspense()
      return () => data.value
    }, stage.client)
    await stage.pass(0)
    stage.client.setQueryData(['item', 'a'], 'written')
    expect([await html, stage.asked]).toEqual(['written', ['a']])
  })

  test('a count of fetches hydrates as 0, and then catches up', async () => {
    function setup() {
      useQuery(stage.item('a'))
      const count = useIsFetching()
      return () => h('p', count.value)
    }
    expect((await hydrated(await render(setup), setup)).textContent).toBe('1')
  })

  test('two requests at once each await their own answer, and keep nothing running', async () => {
    const clients = [new QueryClient(), new QueryClient()]
    const pages = clients.map((client) => render(awaiting(stage.item('a')), client))
    await stage.pass(0)
    stage.requests[1].resolve('second')
    stage.requests[0].reject(new Error('down'))
    expect(await Promise.all(pages)).toEqual(['<p>error undefined</p>', '<p>success second</p>'])
    for (const client of clients) {
      expect([client.getDeadlines(), client.getQueryCache().findAll({ type: 'active' })]).toEqual([
        [],
        [],
      ])
    }
  })

  test('what onServerPrefetch awaited is rendered, and hydrates without a request', async () => {
    function setup() {
      const { data, isFetching, suspense } = useInfiniteQuery({
        queryKey: ['feed'],
        queryFn: ({ pageParam }) => stage.ask(pageParam),
        initialPageParam: 1,
        getNextPageParam: () => null,
        staleTime: 1000,
      })
      const text = computed(() => `${data.value?.pages} ${isFetching.value}`)
      // A computed that is read before the answer must not keep what it had then.
      void text.value
      onServerPrefetch(suspense)
      return () => h('p', text.value)
    }
    const server = new QueryClient()
    const html = render(setup, server)
    await stage.pass(0)
    await stage.answer(1, 'one')
    expect(await html).toBe('<p>one false</p>')

    hydrate(stage.client, JSON.parse(JSON.stringify(dehydrate(server))))
    const container = await hydrated(await html, setup)
    expect([container.textContent, stage.asked]).toEqual(['one false', [1]])
  })
})
