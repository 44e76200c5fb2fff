import { signal } from '@preact/signals-core'
import { createMutation, hashKey } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { client, counter, live, remote } from '../harness.js'

const kinds: [string, (n: number) => unknown][] = [
  ['bigint', (n) => 2n ** 64n + BigInt(n)],
  ['Date', (n) => new Date(n)],
  ['Map', (n) => new Map([['id', { n }]])],
  ['Set', (n) => new Set([0, n])],
  ['Date in a Set', (n) => new Set([new Date(n)])],
  ['bigint in a Map in an object', (n) => ({ filter: new Map([[BigInt(n), true]]) })],
  ['Date in an array', (n) => [new Date(n)]],
]

describe.each(kinds)('a %s in a key counts by value', (_, part) => {
  test('in lookups', () => {
    client.setQueryData(['a', part(1)], 'one')
    client.setQueryData(['a', part(2)], 'two')
    const found = [1, 2, 3].map((n) => client.getQueryData(['a', part(n)]))
    expect(found).toEqual(['one', 'two', undefined])
  })

  test('in filters', () => {
    client.setQueryData(['a', part(1)], 'short')
    client.setQueryData(['a', part(1), 'more'], 'long')
    client.setQueryData(['a', part(2)], 'other')
    const find = (exact: boolean) =>
      client.getQueriesData({ queryKey: ['a', part(1)], exact }).map(([, data]) => data)
    expect([find(false), find(true)]).toEqual([['short', 'long'], ['short']])
  })

  test('in defaults', () => {
    client.setQueryDefaults([part(1)], { staleTime: 5 })
    client.setMutationDefaults([part(1)], { retry: 5 })
    expect([1, 2].map((n) => client.getQueryDefaults([part(n)]).staleTime)).toEqual([5, undefined])
    expect([1, 2].map((n) => client.getMutationDefaults([part(n)]).retry)).toEqual([5, undefined])
  })

  test.each([true, false])('in mutation filters with exact: %s', (exact) => {
    createMutation(client, { mutationKey: [part(1)], mutationFn: remote() }).mutate(1)
    expect([1, 2].map((n) => client.isMutating({ mutationKey: [part(n)], exact }))).toEqual([1, 0])
  })

  test("in a handle's options", async () => {
    const input = signal({ n: 1 })
    const queryFn = counter()
    await live(() => ({ queryKey: [part(input.value.n)], queryFn }))
    input.value = { n: 1 }
    expect(queryFn).toHaveBeenCalledOnce()
    input.value = { n: 2 }
    expect(queryFn).toHaveBeenCalledTimes(2)
  })
})

test('the order of a Set or a Map does not count', () => {
  const pairs = Object.entries({ a: 1, b: 2 })
  client.setQueryData([new Set([1, 2]), new Map(pairs)], 'found')
  const queryKey = [new Set([2, 1]), new Map(pairs.toReversed())]
  expect(client.getQueryData(queryKey)).toBe('found')
  expect(client.getQueriesData({ queryKey })).toHaveLength(1)
})

test('values that only resemble each other are different keys', () => {
  const parts = [1n, 1, '1', '1n', [], {}, new Set(), new Map(), 'Set[]', new Set([[1, 2]])]
  parts.push(new Map([[1, 2]]), new Set([1, 2]), new Set(['1,2']))
  expect(new Set(parts.map((part) => hashKey([part]))).size).toBe(parts.length)
})

test('a Set in a filter matches neither a larger Set nor an object', () => {
  client.setQueryData([new Set([1, 2])], 'set')
  client.setQueryData([{ id: 1 }], 'object')
  expect(client.getQueriesData({ queryKey: [new Set([1])] })).toEqual([])
  expect(client.getQueriesData({ queryKey: [new Set()] })).toEqual([])
})
