import { createMutation, infiniteQueryOptions, mutationOptions, queryOptions } from 'sigquery'
import { expect, test, vi } from 'vitest'
import {
  client,
  counter,
  failing,
  live,
  MINUTE,
  newClient,
  pass,
  queryKey,
  track,
} from './harness.js'
import { numbered } from './readers.js'

test("a query's own options win over its prefixes', and those over the client's", () => {
  newClient({ defaultOptions: { queries: { gcTime: 1, staleTime: 1, retry: 1, retryDelay: 1 } } })
  client.setQueryDefaults(['a'], { staleTime: 2, retry: 2, retryDelay: 2 })
  client.setQueryDefaults(['a', 'b'], { retry: 3, retryDelay: 3 })
  client.setQueryDefaults(['a', 'c'], { gcTime: 9 })
  expect(client.defaultQueryOptions({ queryKey: ['a', 'b'], retryDelay: 4 })).toMatchObject({
    gcTime: 1,
    staleTime: 2,
    retry: 3,
    retryDelay: 4,
    queryHash: '["a","b"]',
  })
})

test("a mutation's own options win over its prefixes', and those over the client's", () => {
  newClient({ defaultOptions: { mutations: { gcTime: 1, retry: 1, retryDelay: 1 } } })
  client.setMutationDefaults(['a'], { retry: 2, retryDelay: 2 })
  const options = client.defaultMutationOptions({ mutationKey: ['a', 'b'], retryDelay: 3 })
  expect(options).toMatchObject({ gcTime: 1, retry: 2, retryDelay: 3 })
  expect(client.defaultMutationOptions({})).toMatchObject({ retry: 1 })
})

test("setting a prefix again, or the client's defaults, replaces what was there", () => {
  for (const options of [{ retry: 1 }, { gcTime: 2 }]) {
    client.setQueryDefaults(queryKey, options)
    client.setDefaultOptions({ queries: options })
  }
  expect(client.getQueryDefaults(queryKey)).toEqual({ gcTime: 2 })
  expect(client.getDefaultOptions()).toEqual({ queries: { gcTime: 2 } })
  expect([client.getQueryDefaults(['other']), client.getMutationDefaults(queryKey)]).toEqual([
    {},
    {},
  ])
})

test('a default queryFn serves readers, callers and an entry that was only written', async () => {
  client.setQueryDefaults(['user'], { queryFn: ({ queryKey }) => queryKey[1] })
  client.setQueryData(['user', 3], 0)
  await client.refetchQueries()
  await live({ queryKey: ['user', 1] })
  await client.query({ queryKey: ['user', 2] })
  expect(client.getQueriesData({}).map(([, data]) => data)).toEqual([3, 1, 2])
})

test('a default mutationFn and its callbacks serve a mutation that has only a key', async () => {
  const onSuccess = vi.fn()
  client.setMutationDefaults(['save'], { mutationFn: counter(), onSuccess })
  expect(await createMutation(client, { mutationKey: ['save', 1] }).mutateAsync()).toBe(1)
  expect(onSuccess).toHaveBeenCalledOnce()
})

test('a default retry applies to callers too', async () => {
  newClient({ defaultOptions: { queries: { retry: 1 } } })
  const queryFn = failing()
  track(client.query({ queryKey, queryFn }))
  await pass(MINUTE)
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('the option helpers give back what they get', () => {
  const options = { queryKey, mutationKey: queryKey, ...numbered }
  expect(queryOptions(options)).toBe(options)
  expect(infiniteQueryOptions(options)).toBe(options)
  expect(mutationOptions(options)).toBe(options)
})
