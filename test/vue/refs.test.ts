import {
  QueryClient,
  queryOptions,
  skipToken,
  useIsFetching,
  useMutation,
  usePrefetchQuery,
  useQueries,
  useQuery,
} from 'sigquery/vue'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { computed, effectScope, isReactive, reactive, ref, watch, watchEffect } from 'vue'
import { VueStage } from './stage.js'

let stage: VueStage
beforeEach(() => void (stage = new VueStage()))

/** Calls composables in an effect scope, as a store would. */
const inScope = (use) => effectScope().run(use)
const query = (options) => inScope(() => useQuery(options, stage.client))
const askKey = ({ queryKey }) => stage.ask(queryKey)

describe('a result', () => {
  test('survives destructuring and spreading', async () => {
    const page = await stage.show(() => {
      const { data, ...rest } = { ...useQuery(stage.item('a')) }
      return () => `${data.value} ${rest.status.value} ${rest.state.isSuccess}`
    })
    await stage.answer('a', 'A')
    expect(page.text).toBe('A success true')
  })

  test.for([true, false])('never makes data reactive (shallow: %s)', async (shallow) => {
    const { data, state } = query(stage.item('a', { shallow }))
    await stage.answer('a', { rows: [] })
    expect([data.value, state.data].map(isReactive)).toEqual([false, false])
  })

  test('is right for a new key at once, before anything is fetched', async () => {
    const id = ref('a')
    const { data, isLoading } = query(() => stage.item(id.value))
    await stage.answer('a', 'A')
    id.value = 'b'
    expect([data.value, isLoading.value]).toEqual([undefined, true])
    await stage.act(() => (id.value = 'c'))
    expect(stage.asked).toEqual(['a', 'c'])
  })

  test("is up to date in a mutation's callbacks", async () => {
    const seen = vi.fn()
    const { data } = query(stage.item('a', { enabled: false }))
    const save = inScope(() => useMutation({ mutationFn: stage.ask }, stage.client))
    function onSuccess(answer) {
      stage.client.setQueryData(['item', 'a'], answer)
      seen(save.status.value, data.value)
    }
    await stage.act(() => save.mutate('x', { onSuccess }))
    expect([save.status.value, data.value]).toEqual(['pending', undefined])
    await stage.answer('x', 'X')
    expect(seen).toHaveBeenCalledWith('success', 'X')
  })

  test('has a select that follows the refs it reads', () => {
    const index = ref(0)
    const letter = query(stage.item('a', { initialData: 'xy' })).select((data) => data[index.value])
    expect(letter.value).toBe('x')
    index.value = 1
    expect(letter.value).toBe('y')
  })
})

describe('a key', () => {
  test.for([
    ['a ref', (id) => ['item', { ids: [id] }]],
    ['a getter', (id) => ['item', { ids: [() => id.value] }]],
    ['a reactive object', (id) => ['item', reactive({ ids: computed(() => [id.value]) })]],
    ['a getter of a ref', (id) => ['item', () => ({ ids: [id] })]],
    ['nothing but a computed', (id) => computed(() => ['item', { ids: [id.value] }])],
    ['nothing but a getter', (id) => () => ['item', { ids: [id] }]],
  ])('that holds %s is followed, and reaches queryFn unwrapped', async ([, keyOf]) => {
    const id = ref(1)
    query({ queryKey: keyOf(id), queryFn: askKey })
    await stage.act(() => id.value++)
    expect(stage.asked).toEqual([1, 2].map((id) => ['item', { ids: [id] }]))
  })

  test('is copied, so a change to a reactive Set or Map leaves the old entry alone', async () => {
    const [codes, sizes, day] = [reactive(new Set(['NO'])), reactive(new Map()), new Date(0)]
    query({ queryKey: [codes, sizes, day], queryFn: askKey })
    await stage.act(() => codes.add('SE') && sizes.set('page', ref(2)))
    expect(stage.asked).toEqual([
      [new Set(['NO']), new Map(), day],
      [new Set(['NO', 'SE']), new Map([['page', 2]]), day],
    ])
  })

  test('keeps a member named __proto__ as a member', () => {
    query({ queryKey: [JSON.parse('{"__proto__":{"a":1}}')], queryFn: askKey })
    expect(JSON.stringify(stage.asked)).toBe('[[{"__proto__":{"a":1}}]]')
  })

  test('that is cyclic, endless or no array throws at the call', () => {
    const cyclic = reactive({})
    Object.assign(cyclic, { left: cyclic, right: cyclic })
    const endless = () => [endless]
    expect(() => query({ queryKey: [cyclic] })).toThrow('cyclic')
    expect(() => query({ queryKey: endless })).toThrow('nests past')
    expect(() => query({ queryKey: ref('item') })).toThrow('queryKey is "item"')
  })
})

describe('options', () => {
  test.for([
    ['a ref in enabled', (isOn) => stage.item('a', { enabled: isOn })],
    ['a getter in enabled', (isOn) => stage.item('a', { enabled: () => isOn.value })],
    ['a ref of them all', (isOn) => computed(() => stage.item('a', { enabled: isOn }))],
    [
      'a ref in queryFn',
      (isOn) =>
        stage.item('a', {
          queryFn: computed(() => (isOn.value ? () => stage.ask('a') : skipToken)),
        }),
    ],
  ])('follow %s', async ([, optionsOf]) => {
    const isOn = ref(false)
    query(optionsOf(isOn))
    expect(stage.asked).toEqual([])
    await stage.act(() => (isOn.value = true))
    expect(stage.asked).toEqual(['a'])
  })

  test('give the query to an enabled that takes it', () => {
    for (const id of 'ab') query(stage.item(id, { enabled: ({ queryKey }) => queryKey[1] === 'b' }))
    expect(stage.asked).toEqual(['b'])
  })

  test('of a prefetch are followed too', async () => {
    const id = ref(1)
    inScope(() => usePrefetchQuery({ queryKey: [id], queryFn: askKey }, stage.client))
    await stage.act(() => id.value++)
    expect(stage.asked).toEqual([[1], [2]])
  })
})

describe('a list', () => {
  test('follows refs of its queries and in their keys', async () => {
    const [id, count] = [ref('a'), ref(1)]
    const queries = computed(() =>
      [id, 'z'].slice(0, count.value).map((part) => ({ queryKey: [part], queryFn: askKey })),
    )
    inScope(() => useQueries({ queries }, stage.client))
    await stage.act(() => (id.value = 'b'))
    await stage.act(() => count.value++)
    expect(stage.asked).toEqual([['a'], ['b'], ['z']])
  })

  test('wakes a component only for the fields that it read', async () => {
    const rendered = vi.fn()
    await stage.show(() => {
      const results = useQueries({ queries: [stage.item('a')] })
      return () => void rendered(results.value[0].data)
    })
    await stage.answer('a', 'A')
    await stage.act(() => stage.client.invalidateQueries())
    await stage.answer('a', 'A')
    expect(rendered.mock.calls).toEqual([[undefined], ['A']])
  })

  test('has select on each result, which follows its query wherever that moves', () => {
    for (const id of 'ab') stage.client.setQueryData(['item', id], id)
    const ids = ref(['a', 'b'])
    const scope = effectScope()
    const queries = () => ids.value.map((id) => stage.item(id, { enabled: false }))
    const list = scope.run(() => useQueries({ queries }, stage.client))
    const loud = list.value[0].select((data) => data.toUpperCase())
    expect(loud.value).toBe('A')
    ids.value = ['b', 'a']
    stage.client.setQueryData(['item', 'a'], 'new')
    expect(loud.value).toBe('NEW')
    scope.stop()
  })

  test('wakes a watcher that has read nothing of it yet', async () => {
    const seen = vi.fn()
    inScope(() =>
      watch(useQueries({ queries: [stage.item('a')] }, stage.client), ([{ data }]) => seen(data)),
    )
    await stage.answer('a', 'A')
    expect(seen.mock.calls).toEqual([['A']])
  })
})

describe('the client', () => {
  const id = ref('a')
  const options = () => queryOptions({ queryKey: ['item', id], queryFn: () => stage.ask('a') })

  test('takes refs in keys, filters and options', async () => {
    const { client } = stage
    void client.prefetchQuery(options())
    await stage.answer('a', 'A')
    client.setQueryData(options().queryKey, (data) => `${data}!`)
    expect(client.getQueryData(['item', 'a'])).toBe('A!')
    await client.invalidateQueries({ queryKey: computed(() => ['item', id]), exact: ref(true) })
    expect(client.getQueryState(['item', id]).isInvalidated).toBe(true)
  })

  test('takes refs in the options that follow a key or filters, and stores data as it is', async () => {
    const { client } = stage
    const data = ref(1)
    client.setQueryData(['a'], data, ref({ updatedAt: ref(4) }))
    expect(client.getQueryData(['a'])).toBe(data)
    expect(client.getQueryState(['a']).dataUpdatedAt).toBe(4)
    client.setQueriesData({ queryKey: [id] }, 2, () => ({ updatedAt: ref(5) }))
    expect(client.getQueryState(['a']).dataUpdatedAt).toBe(5)

    query(options())
    await stage.answer('a', 'A')
    for (const command of ['invalidateQueries', 'refetchQueries', 'resetQueries']) {
      const done = client[command]({ queryKey: ['item'] }, { throwOnError: ref(false) })
      await stage.answer('a', new Error('Down'))
      await expect(done).resolves.toBeUndefined()
    }
  })

  test('takes refs in its defaults, where an enabled function stays one', () => {
    const enabled = () => false
    const defaults = (staleTime) => ({ queries: { staleTime, enabled }, mutations: { retry: 2 } })
    const client = new QueryClient({ defaultOptions: defaults(ref(5)) })
    expect(client.getDefaultOptions()).toEqual(defaults(5))
    client.setDefaultOptions(ref({ ...defaults(ref(6)), mutations: ref({ retry: ref(2) }) }))
    expect(client.getDefaultOptions()).toEqual(defaults(6))
    client.setQueryDefaults([id], { staleTime: ref(7), enabled })
    expect(client.getQueryDefaults(['a'])).toEqual({ staleTime: 7, enabled })
    client.setMutationDefaults([id], ref({ retry: ref(3) }))
    expect(client.getMutationDefaults(['a'])).toEqual({ retry: 3 })
  })

  test.for([
    ['a list', (filters) => filters],
    ['a function', (filters) => () => filters],
  ])(
    "takes refs in a mutation's optimistic edits, and in %s of invalidations",
    async ([, wrap]) => {
      const { data } = query(options())
      await stage.answer('a', 'A')
      const { queryKey } = options()
      const { mutate } = inScope(() =>
        useMutation(
          {
            mutationFn: stage.ask,
            optimistic(_, layer) {
              layer.setQueryData(queryKey, (text) => `${text}1`)
              layer.setQueriesData({ queryKey }, (text) => `${text}2`)
            },
            invalidates: wrap([{ queryKey }]),
          },
          stage.client,
        ),
      )
      await stage.act(() => mutate('x'))
      expect(data.value).toBe('A12')
      await stage.answer('x', 'X')
      expect(stage.asked).toEqual(['a', 'x', 'a'])
    },
  )

  test('works from inside a reactive store', () => {
    const store = reactive({ client: new QueryClient() })
    store.client.setQueryData(['a'], 1)
    expect(store.client.getQueryData(['a'])).toBe(1)
  })
})

test('an effect that starts work depends on nothing that the work reads', async () => {
  const id = ref('a')
  const effect = vi.fn()
  inScope(() => {
    const { mutate } = useMutation(
      () => ({ mutationFn: stage.ask, meta: { id: id.value } }),
      stage.client,
    )
    const { refetch } = useQuery(
      { queryKey: ['item'], queryFn: () => id.value, enabled: false },
      stage.client,
    )
    watchEffect(() => effect(mutate('x'), refetch()))
  })
  await stage.act(() => (id.value = 'b'))
  expect(effect).toHaveBeenCalledOnce()
})

test('ending an effect scope releases everything', async () => {
  const [scope, id] = [effectScope(), ref('a')]
  const predicate = vi.fn(() => true)
  const { isStale, count } = scope.run(() => ({
    ...useQuery(
      () => stage.item(id.value, { refetchInterval: 50, staleTime: 500, gcTime: 10 }),
      stage.client,
    ),
    count: useIsFetching(() => ({ predicate }), stage.client),
  }))
  await stage.answer('a', 'A')
  expect([isStale.value, count.value]).toEqual([false, 0])
  scope.stop()
  await stage.act(() => (id.value = 'b'))
  await stage.pass(10)
  expect([stage.client.getQueryCache().getAll(), stage.client.getDeadlines()]).toEqual([[], []])
  predicate.mockClear()
  await stage.act(() => stage.client.prefetchQuery(stage.item('c')))
  expect([stage.asked, predicate.mock.calls]).toEqual([['a', 'c'], []])
})
