import { signal } from '@preact/signals-core'
import {
  createIsMutating,
  createMutation,
  createMutationState,
  focusManager,
  matchMutation,
  onlineManager,
  type MutationFilters,
} from 'sigquery'
import { describe, expect, test } from 'vitest'
import {
  boom,
  client,
  counter,
  dropNetwork,
  eventsOf,
  MINUTE,
  pass,
  remote,
  watch,
} from './harness.js'

const cached = () => client.getMutationCache().getAll()

/** Calls a mutation with `name` as its variables, and gives what answers it. */
async function call(name: string, mutationKey?: unknown[]) {
  const mutationFn = remote()
  createMutation<unknown, Error, string>(client, { mutationKey, mutationFn }).mutate(name)
  await pass()
  return mutationFn
}

test("events tell a mutation's life, from its call to its collection", async () => {
  const events = eventsOf(client.getMutationCache())
  onlineManager.setOnline(false)
  const mutation = createMutation(client, {
    mutationFn: counter().mockRejectedValueOnce(boom),
    retry: 1,
  })
  const { stop } = watch(mutation.status)
  mutation.mutate()
  await pass()
  expect(events()).toEqual(['added', 'observerAdded', 'pending', 'pause'])
  await dropNetwork()
  await pass(1000)
  expect(events()).toEqual(['continue', 'failed', 'success'])
  stop()
  await pass(5 * MINUTE)
  expect(events()).toEqual(['observerRemoved', 'removed'])
})

test.each<[MutationFilters, string]>([
  [{}, 'abc'],
  [{ mutationKey: ['todos'] }, 'ab'],
  [{ mutationKey: ['todos'], exact: true }, 'b'],
  [{ mutationKey: ['todos', { id: 1 }] }, 'a'],
  [{ status: 'pending' }, 'bc'],
  [{ status: 'success', mutationKey: ['todos'], exact: true }, ''],
  [{ predicate: ({ mutationId }) => mutationId !== 2 }, 'ac'],
])('the filter %j picks "%s"', async (filters, names) => {
  await (await call('a', ['todos', { id: 1, draft: true }])).answer('ok')
  await call('b', ['todos'])
  await call('c')
  const found = client.getMutationCache().findAll(filters)
  expect(found.map(({ state }) => state.variables).join('')).toBe(names)
  expect(cached().filter((mutation) => matchMutation(filters, mutation))).toEqual(found)
})

test('find takes its key as exact', async () => {
  await call('a', ['todos', 1])
  await call('b', ['todos'])
  expect(client.getMutationCache().find({ mutationKey: ['todos'] })!.state.variables).toBe('b')
})

test('a mutation that is built runs when it is executed', async () => {
  const meta = { note: 1 }
  const mutation = client
    .getMutationCache()
    .build(client, { mutationFn: async (n: number) => n + 1, meta })
  expect([mutation.state.status, mutation.meta]).toEqual(['idle', meta])
  expect([await mutation.execute(1), await mutation.continue()]).toEqual([2, 2])
})

test('clear() drops every mutation and its deadline, and one at the server still ends', async () => {
  const mutation = createMutation(client, { mutationFn: counter(10) })
  mutation.mutate()
  await pass()
  client.clear()
  await pass(10)
  expect([mutation.data.value, cached(), client.getDeadlines()]).toEqual([1, [], []])
})

test('a mutation that has ended keeps no listener on the page', async () => {
  await (await call('a')).answer('ok')
  await (await call('b')).fail()
  expect([focusManager.hasListeners(), onlineManager.hasListeners()]).toEqual([false, false])
})

describe.each([0, 100])('a gcTime of %d', (gcTime) => {
  test('spares a pending mutation, and drops it afterwards', async () => {
    const mutation = createMutation(client, { mutationFn: counter(1000), gcTime })
    mutation.mutate()
    mutation.reset()
    await pass(999)
    expect(cached()).toHaveLength(1)
    await pass(gcTime + 2)
    expect(cached()).toEqual([])
  })

  test("spares a watched handle's latest call, until its watcher leaves", async () => {
    const mutation = createMutation(client, { mutationFn: counter(), gcTime })
    const { stop } = watch(mutation.data)
    mutation.mutate()
    mutation.mutate()
    await pass(1000)
    expect(cached().map(({ state }) => state.data)).toEqual([2])
    stop()
    await pass(gcTime)
    expect(cached()).toEqual([])
  })
})

test('createIsMutating follows the pending mutations and its filter', async () => {
  const prefix = signal('a')
  const all = watch(createIsMutating(client))
  const some = watch(createIsMutating(client, () => ({ mutationKey: [prefix.value] })))
  const first = await call('a', ['a'])
  await call('b', ['b'])
  await first.fail()
  prefix.value = 'b'
  expect(all.seen).toEqual([0, 1, 2, 1])
  expect(some.seen).toEqual([0, 1, 0, 1])
})

describe('createMutationState', () => {
  test('gives each state, and keeps those that did not change', async () => {
    const states = createMutationState(client)
    await call('a')
    const second = await call('b')
    const [before] = states.value
    await second.answer('ok')
    expect(states.value).toMatchObject([{ status: 'pending' }, { data: 'ok' }])
    expect(states.value[0]).toBe(before)
  })

  test('wakes its reader only when what it selects changes', async () => {
    const status = signal<'pending' | 'error'>('pending')
    const { seen } = watch(
      createMutationState(client, () => ({
        filters: { mutationKey: ['mine'], status: status.value },
        select: ({ state }) => ({ name: state.variables }),
      })),
    )
    const mine = await call('a', ['mine'])
    await (await call('b')).answer('ok')
    await mine.fail()
    status.value = 'error'
    expect(seen).toEqual([[], [{ name: 'a' }], [], [{ name: 'a' }]])
  })
})
