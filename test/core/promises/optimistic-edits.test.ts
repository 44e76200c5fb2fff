import { dehydrate, hydrate, onlineManager, QueryClient } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { after, client, live, pass, queryKey, remote, throwBoom } from '../harness.js'
import { append, eachPage, edit, feedOf } from '../readers.js'

async function watched(initialData: unknown) {
  const api = remote()
  return { api, query: await live({ queryFn: api, initialData, staleTime: Infinity }) }
}

const increment = (count: number) => count + 1

describe.each(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'])('edits that end as %s', (order) => {
  test.each(['', 'a', 'b', 'c', 'ab', 'ac', 'bc', 'abc'])(
    'lose exactly the failed "%s"',
    async (failures) => {
      const { query } = await watched([])
      const mutations = new Map<string, ReturnType<typeof remote>>()
      for (const name of 'abc') mutations.set(name, await edit(append(name)))
      let expected = [...'abc']
      for (const name of order) {
        const told = query.seen.length
        const fails = failures.includes(name)
        await (fails ? mutations.get(name)!.fail() : mutations.get(name)!.answer('ok'))
        expected = expected.filter((other) => !fails || other !== name)
        expect(query.seen.slice(told)).toEqual(fails ? [expected] : [])
      }
      expect(dehydrate(client).queries[0]!.state.data).toEqual(expected)
    },
  )
})

describe('a failed edit', () => {
  test('leaves the answer of a refetch that came meanwhile', async () => {
    const { api, query } = await watched(['a'])
    const mutation = await edit(append('mine'))
    void query.refetch()
    await api.answer(['a', 'theirs'])
    await mutation.fail()
    expect(query.seen.slice(2)).toEqual([
      ['a', 'theirs', 'mine'],
      ['a', 'theirs'],
    ])
  })

  test('leaves a write that came meanwhile', async () => {
    const { query } = await watched([])
    const mutation = await edit(append('mine'))
    client.setQueryData(queryKey, append('written'))
    expect(query.data.value).toEqual(['written', 'mine'])
    await mutation.fail()
    expect(query.data.value).toEqual(['written'])
  })

  test('leaves hydrated data that came meanwhile', async () => {
    const { query } = await watched([])
    const mutation = await edit(append('mine'))
    const server = new QueryClient()
    server.setQueryData(queryKey, ['sent'], { updatedAt: Date.now() + 1 })
    hydrate(client, dehydrate(server))
    expect(query.data.value).toEqual(['sent', 'mine'])
    await mutation.fail()
    expect(query.data.value).toEqual(['sent'])
  })

  test('does not come back when a fetch is cancelled', async () => {
    const { query } = await watched([])
    const mutation = await edit(append('mine'))
    void query.refetch()
    await mutation.fail()
    await client.cancelQueries()
    expect(query.data.value).toEqual([])
  })

  test('is gone before a slow onError has ended', async () => {
    const { query } = await watched([])
    await (await edit(append('mine'), { onError: () => after(1000) })).fail()
    expect(query.data.value).toEqual([])
  })

  test('vanishes when onMutate throws', async () => {
    const { query } = await watched([])
    await edit(append('mine'), { onMutate: throwBoom })
    expect(query.data.value).toEqual([])
  })

  test('stays through retries, and vanishes after the last', async () => {
    const { query } = await watched([])
    const mutation = await edit(append('mine'), { retry: 1 })
    await mutation.fail()
    await pass(1000)
    expect(query.data.value).toEqual(['mine'])
    await mutation.fail()
    expect(query.data.value).toEqual([])
  })

  test('takes a query without data back to pending', async () => {
    const query = await live({ queryFn: remote() })
    const mutation = await edit('mine')
    expect([query.status.value, query.data.value]).toEqual(['success', 'mine'])
    await mutation.fail()
    expect([query.status.value, query.data.value]).toEqual(['pending', undefined])
  })

  test('vanishes when its mutation is dropped, and pauses afterwards', async () => {
    const { query } = await watched([])
    await (await edit(append('mine'), { retry: 1 })).fail()
    client.getMutationCache().clear()
    onlineManager.setOnline(false)
    await pass(1000)
    expect(query.seen).toEqual([[], ['mine'], []])
  })

  test('cannot be added to by a layer that is kept', async () => {
    const { query } = await watched([])
    const optimistic = vi.fn()
    await (await edit(undefined, { optimistic })).fail()
    optimistic.mock.lastCall![1].setQueryData(queryKey, append('late'))
    expect(query.seen).toEqual([[]])
  })

  test('vanishes when its paused mutation is dropped', async () => {
    const { query } = await watched([])
    onlineManager.setOnline(false)
    await edit(append('mine'))
    client.getMutationCache().clear()
    expect(query.seen).toEqual([[], ['mine'], []])
  })
})

describe('a successful edit', () => {
  test('stays without flicker until the refetch that follows it', async () => {
    const { api, query } = await watched([])
    await (await edit(append('draft'), { invalidates: [{ queryKey }] })).answer('ok')
    await api.answer(['saved'])
    expect(query.seen).toEqual([[], ['draft'], ['saved']])
  })

  test('is not undone by an answer that was requested before it', async () => {
    const { api, query } = await watched([])
    void query.refetch()
    await (await edit(append('mine'))).answer('ok')
    await api.answer([], 0)
    await api.answer(['mine', 'theirs'], 1)
    expect(query.seen).toEqual([[], ['mine'], ['mine', 'theirs']])
  })

  test('reaches a first fetch that was requested before it', async () => {
    const api = remote()
    const query = await live({ queryFn: api })
    await (await edit(append('mine'))).answer('ok')
    await api.answer([], 0)
    await api.answer(['mine'], 1)
    expect(query.data.value).toEqual(['mine'])
  })

  test('is not undone by hydrated data that is older than it', async () => {
    const { query } = await watched([])
    await pass(10)
    const server = new QueryClient()
    server.setQueryData(queryKey, [])
    await pass(10)
    await (await edit(append('mine'))).answer('ok')
    hydrate(client, dehydrate(server))
    expect(query.seen).toEqual([[], ['mine']])
  })

  test('stays when the refetch fails', async () => {
    const { api, query } = await watched([])
    await (await edit(append('mine'), { invalidates: [{ queryKey }] })).answer('ok')
    await api.fail()
    await client.cancelQueries()
    expect(query.seen).toEqual([[], ['mine']])
  })

  test('is replaced by a refetch that onSettled awaits', async () => {
    const { api, query } = await watched(0)
    await (await edit(increment, { onSettled: () => client.invalidateQueries() })).answer('ok')
    await api.answer(5)
    expect(query.seen).toEqual([0, 1, 5])
  })

  test('is replaced by what onSuccess writes', async () => {
    const { query } = await watched([])
    const onSuccess = (row: unknown) => client.setQueryData(queryKey, append(row))
    await (await edit(append('draft'), { onSuccess })).answer('saved')
    expect(query.seen).toEqual([[], ['draft'], ['saved']])
  })

  test('is not applied again when an async onSuccess writes the same change', async () => {
    const { query } = await watched(0)
    const onSuccess = () => after(10).then(() => client.setQueryData(queryKey, increment))
    await (await edit(increment, { onSuccess })).answer('ok')
    await pass(10)
    expect(query.seen).toEqual([0, 1])
  })

  test('above a pending one is replaced by a written value', async () => {
    const { query } = await watched([])
    await edit(append('pending'))
    await (await edit(append('done'))).answer('ok')
    client.setQueryData(queryKey, ['written'])
    expect(query.data.value).toEqual(['written', 'pending'])
  })

  test('above a pending one stays through an updater that changes something else', async () => {
    const { query } = await watched([])
    await edit(append('pending'))
    await (await edit(append('done'))).answer('ok')
    client.setQueryData(queryKey, append('written'))
    expect(query.data.value).toEqual(['written', 'pending', 'done'])
  })

  test('above a pending one is dropped by a reset', async () => {
    const { query } = await watched([])
    await edit(append('pending'))
    await (await edit(append('done'))).answer('ok')
    void client.resetQueries()
    expect(query.data.value).toEqual(['pending'])
  })

  test('does not bring back an entry that was cleared', async () => {
    const { query } = await watched([])
    const mutation = await edit(append('mine'))
    client.clear()
    await mutation.answer('ok')
    expect(query.data.value).toEqual([])
    expect(client.getQueryData(queryKey)).toBeUndefined()
  })
})

describe('an edit that the server shows before it answers the mutation', () => {
  const rows = (...ids: number[]) => ids.map((id) => ({ id }))
  const removeTwo = (list: { id: number }[]) => list.filter(({ id }) => id !== 2)
  const toggle = (todo: { done: boolean }) => ({ ...todo, done: !todo.done })

  test.each([
    ['a count', 0, increment, 1],
    ['a new row', rows(1), append({ id: 2 }), rows(1, 2)],
    ['a new row among others', rows(1), append({ id: 2 }), rows(3, 1, 2, 4)],
    [
      'a new row that the server filled in',
      rows(1),
      append({ id: 2 }),
      [...rows(1), { id: 2, at: 5 }],
    ],
    ['a new row without an id', [], append({ name: 'a' }), [{ name: 'b' }, { name: 'a' }]],
    ['a repeated item', ['a'], append('a'), ['b', 'a', 'a']],
    ['a removal', rows(1, 2), (list: unknown[]) => list.slice(1), rows(2, 3)],
    ['a toggle beside another change', { done: false, n: 1 }, toggle, { done: true, n: 2 }],
  ])('is not applied twice: %s', async (_, initial, update, served) => {
    const { api, query } = await watched(initial)
    const mutation = await edit(update)
    void query.refetch()
    await api.answer(served)
    expect(query.data.value).toEqual(served)
    await mutation.answer('ok')
    expect(query.data.value).toEqual(served)
  })

  test.each([
    ['a removal', rows(1, 2), removeTwo, rows(1, 2, 3), rows(1, 3)],
    ['a new row', rows(1), append({ id: 2 }), rows(1, 3), rows(1, 3, 2)],
    ['a removal of a row that is new', rows(1), removeTwo, rows(1, 2), rows(1)],
    ['a date', new Date(1), () => new Date(2), new Date(1), new Date(2)],
    ['a repeated item', ['a'], append('a'), ['a', 'b'], ['a', 'b', 'a']],
    ['a toggle', { done: false, n: 1 }, toggle, { done: false, n: 2 }, { done: true, n: 2 }],
  ])(
    'is told from one that it does not show yet: %s',
    async (_, initial, update, served, shown) => {
      const { api, query } = await watched(initial)
      await edit(update)
      void query.refetch()
      await api.answer(served)
      expect(query.data.value).toEqual(shown)
    },
  )

  test('is not applied twice with another edit of the same count', async () => {
    const { api, query } = await watched(0)
    await edit(increment)
    await edit(increment)
    void query.refetch()
    await api.answer(2)
    expect(query.seen).toEqual([0, 1, 2])
  })

  test('is not applied twice to a new page', async () => {
    const { feed, api, pages } = await feedOf([{ id: 1, likes: 0 }])
    const like = eachPage((row) => (row.id === 2 ? { ...row, likes: row.likes + 1 } : row))
    const mutation = await edit(like)
    void feed.fetchNextPage()
    api.mockImplementation(async ({ pageParam }) => ({ id: pageParam + 1, likes: pageParam }))
    await api.answer({ id: 2, likes: 1 })
    await mutation.answer('ok')
    expect(pages()[1]).toEqual({ id: 2, likes: 1 })
  })

  test('is checked with the server where the data leaves doubt', async () => {
    const { api, query } = await watched(0)
    const mutation = await edit(increment)
    void query.refetch()
    await api.answer(7)
    await mutation.answer('ok')
    await api.answer(7, 1)
    expect(query.data.value).toBe(7)
  })

  test.each([{ staleTime: 'static' }, { enabled: false }] as const)(
    'is not checked with the server for a reader with %o',
    async (options) => {
      const api = remote()
      const query = await live({ queryFn: api, initialData: 0, ...options })
      const mutation = await edit(increment)
      void query.refetch()
      await api.answer(7)
      await mutation.answer('ok')
      expect(api).toHaveBeenCalledOnce()
    },
  )

  test('cannot be one that was never sent', async () => {
    const { api, query } = await watched(0)
    await edit(increment, { onMutate: () => after(1000) })
    void query.refetch()
    await api.answer(1)
    expect(query.data.value).toBe(2)
  })
})
