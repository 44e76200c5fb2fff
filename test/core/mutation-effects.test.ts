import { signal } from '@preact/signals-core'
import { createMutation, dehydrate } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  cachedKeys,
  client,
  counter,
  failing,
  fieldsOf,
  live,
  pass,
  queryKey,
  remote,
  started,
} from './harness.js'
import { append, edit } from './readers.js'

describe('invalidates', () => {
  test('invalidates each filter after a success, without waiting for the refetch', async () => {
    const api = remote()
    await live({ queryFn: api, initialData: 0, staleTime: Infinity })
    for (const id of 'ab') client.setQueryData([id], 0)
    const invalidates = [{ queryKey }, { queryKey: ['b'] }]
    await createMutation(client, { mutationFn: counter(), invalidates }).mutateAsync()
    expect([cachedKeys({ stale: true }), api.mock.calls.length]).toEqual([['key', 'b'], 1])
  })

  test('as a function gets the answer and the variables', async () => {
    client.setQueryData([1, 'input'], 0)
    const invalidates = (data: number, input: string) => [{ queryKey: [data, input] }]
    await createMutation(client, { mutationFn: counter(), invalidates }).mutateAsync('input')
    expect(cachedKeys({ stale: true })).toEqual(['1/input'])
  })

  test('is not undone by what onSuccess writes', async () => {
    const onSuccess = () => client.setQueryData(queryKey, 0)
    await createMutation(client, {
      mutationFn: counter(),
      onSuccess,
      invalidates: [{}],
    }).mutateAsync()
    expect(cachedKeys({ stale: true })).toEqual(['key'])
  })

  test('does nothing after a failure', async () => {
    client.setQueryData(queryKey, 0)
    createMutation(client, { mutationFn: failing(), invalidates: [{}] }).mutate()
    await pass()
    expect(cachedKeys({ stale: true })).toEqual([])
  })
})

describe('an optimistic edit', () => {
  test('shows before mutate returns, in each query that its filters match', () => {
    for (const key of [['a', 1], ['a', 2], ['b']]) client.setQueryData(key, [])
    createMutation(client, {
      mutationFn: remote(),
      optimistic: (item: string, layer) => layer.setQueriesData({ queryKey: ['a'] }, append(item)),
    }).mutate('new')
    expect(client.getQueriesData({}).map(([, data]) => data)).toEqual([['new'], ['new'], []])
  })

  test('is seen by reads, and not by updaters or dehydration', async () => {
    const query = await live({ enabled: false, initialData: ['a'], select: String })
    await edit(append('mine'))
    const updater = vi.fn()
    client.setQueryData(queryKey, updater)
    expect([query.data.value, client.getQueryState(queryKey)!.data]).toEqual([
      'a,mine',
      ['a', 'mine'],
    ])
    expect([updater.mock.lastCall![0], dehydrate(client).queries[0]!.state.data]).toEqual([
      ['a'],
      ['a'],
    ])
  })

  test('makes no data fresh, and stands in for no first fetch', async () => {
    await edit('draft')
    const query = await live({ queryFn: remote(), staleTime: Infinity })
    expect(fieldsOf(query)).toMatchObject({ data: 'draft', isStale: true, isFetching: true })
  })

  test('keeps the identity of what it leaves as it was', async () => {
    const row = { id: 1 }
    const query = await live({ queryFn: () => [row] })
    await edit((rows: object[]) => [{ id: 0 }, ...structuredClone(rows)])
    await query.refetch()
    expect(query.data.value[1]).toBe(row)
    expect(query.seen).toHaveLength(3)
  })

  test('that returns undefined changes nothing', async () => {
    client.setQueryData(queryKey, 1)
    await edit(() => undefined)
    expect(client.getQueryData(queryKey)).toBe(1)
  })

  test('that gives no data leaves a query pending', async () => {
    const query = await live({ queryFn: remote() })
    await edit(append('mine'))
    expect(query.status.value).toBe('pending')
  })
})

test.each([
  ['a list', (id: number) => [{ queryKey: [id] }]],
  ['a function', (id: number) => () => [{ queryKey: [id] }]],
])('`invalidates` as %s is that of the call, though the options have moved on', async (_, of) => {
  const id = signal(1)
  const mutationFn = remote()
  for (const each of [1, 2]) client.setQueryData([each], 'record')
  const save = await started(
    createMutation(client, () => ({ mutationFn, invalidates: of(id.value) })),
  )
  save.mutate()
  await pass()
  id.value = 2
  await mutationFn.answer('saved')
  expect(cachedKeys({ stale: true })).toEqual(['1'])
})
