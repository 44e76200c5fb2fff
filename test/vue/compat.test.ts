// Each test runs on TanStack's adapter too, which shows that it is that adapter's behaviour.
import * as adapter from '@tanstack/vue-query'
import * as standIn from 'sigquery/compat/vue'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createApp, h, ref, Suspense } from 'vue'

describe.each([
  ["TanStack's adapter", adapter],
  ['the stand-in', standIn],
])('with %s', (_, library) => {
  function show(setup, options = {}) {
    const host = document.createElement('div')
    const child = { setup }
    const app = createApp(() =>
      h(Suspense, null, { default: () => h(child), fallback: () => h('p', 'waiting') }),
    )
    app.use(library.VueQueryPlugin, options).mount(host)
    const client = app.runWithContext(() => library.useQueryClient())
    onTestFinished(() => (app.unmount(), client.clear()))
    return { client, text: () => host.textContent }
  }

  test.each(['useQuery', 'useInfiniteQuery'])(
    'the suspense() of %s waits for a disabled query to be enabled',
    async (name) => {
      const enabled = ref(false)
      const { client, text } = show(async () => {
        const { status, suspense } = library[name]({
          queryKey: ['item'],
          queryFn: async () => 'fetched',
          initialPageParam: 0,
          getNextPageParam: () => undefined,
          enabled,
        })
        const awaited = await suspense()
        return () => h('p', `${awaited.status} ${status.value}`)
      })
      await client.fetchQuery({
        queryKey: ['later'],
        queryFn: () => new Promise((resolve) => setTimeout(resolve, 0, 1)),
      })
      expect(text()).toBe('waiting')
      enabled.value = true
      await expect.poll(text).toBe('success success')
    },
  )

  test("the client's caches are searched with refs", () => {
    const { client } = show(() => () => null)
    const [queries, mutations] = [client.getQueryCache(), client.getMutationCache()]
    const query = queries.build(client, { queryKey: ['item', 1] })
    const mutation = mutations.build(client, { mutationKey: ['save', 1] })
    expect(queries.find({ queryKey: ['item', ref(1)] })).toBe(query)
    expect(queries.findAll(ref({ queryKey: [ref('item')] }))).toEqual([query])
    expect(mutations.find({ mutationKey: ['save', ref(1)] })).toBe(mutation)
    expect(mutations.findAll({ status: ref('idle') })).toEqual([mutation])
  })

  test('the client tells whether it is restoring', async () => {
    const { promise, resolve } = Promise.withResolvers()
    const { client } = show(() => () => null, { clientPersister: () => [() => {}, promise] })
    expect(client.isRestoring.value).toBe(true)
    resolve()
    await expect.poll(() => client.isRestoring.value).toBe(false)
  })
})
