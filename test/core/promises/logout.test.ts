// Promise 12: a logout is final.
import { concatMap, of } from 'rxjs'
import {
  CancelledError,
  createMutation,
  focusManager,
  onlineManager,
  QueriesObserver,
  QueryObserver,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  after,
  boom,
  cachedKeys,
  client,
  counter,
  failing,
  listen,
  live,
  MINUTE,
  pass,
  queryKey,
  remote,
  track,
} from '../harness.js'

const mutations = () => client.getMutationCache()
const send = (options: object) => track(createMutation(client, options).mutateAsync())
const scope = { id: 'line' }

describe.each([
  ['clear()', () => client.clear()],
  ['remove()', () => mutations().remove(mutations().getAll().at(-1)!)],
])('after %s', (_, drop) => {
  /** Each brings a mutation to a point at which it is not at the server. */
  const situations: Record<string, () => object> = {
    'waits to retry': () => ({ retry: true }),
    'is paused offline': () => (onlineManager.setOnline(false), {}),
    'is paused in a hidden tab': () => (
      focusManager.setFocused(false),
      { retry: true, retryDelay: 0 }
    ),
    'waits for its turn': () => (send({ mutationFn: () => after(500), scope }), { scope }),
    'is in its onMutate': () => ({ onMutate: () => after(500) }),
  }

  test.each(Object.entries(situations))(
    'a mutation that %s is not sent, runs no callback, and settles',
    async (_name, situation) => {
      const mutationFn = failing()
      const onSettled = vi.fn()
      const optimistic = (_variables, layer) => layer.setQueryData(queryKey, 'edit')
      const caller = send({ mutationFn, onSettled, onError: onSettled, optimistic, ...situation() })
      await pass(10)
      mutationFn.mockClear()
      drop()
      expect(client.getQueryData(queryKey)).toBeUndefined()
      await pass()
      expect(caller.error).toBeInstanceOf(CancelledError)
      onlineManager.setOnline(true)
      focusManager.setFocused(true)
      await pass(MINUTE)
      expect([mutationFn.mock.calls, onSettled.mock.calls]).toEqual([[], []])
    },
  )

  test('a mutation of the same tick is not sent, and its handle comes to rest', async () => {
    const mutationFn = counter()
    const save = createMutation(client, { mutationFn })
    save.mutate()
    drop()
    await pass()
    expect([mutationFn.mock.calls, save.isPending.value]).toEqual([[], false])
  })

  test('a mutation at the server gets its outcome, and no retry', async () => {
    const mutationFn = remote()
    const caller = send({ mutationFn, retry: true })
    await pass()
    drop()
    await mutationFn.fail()
    await pass(MINUTE)
    expect([caller, mutationFn.mock.calls.length]).toEqual([{ error: boom }, 1])
  })

  test.each([5, 15])("a mutation's stream that is %d ms in sends no more", async (ms) => {
    const request = vi.fn((id: number) => after(10, id))
    const caller = send({ mutationFn: () => of(1, 2, 3).pipe(concatMap((id) => request(id))) })
    await pass(ms)
    const sent = request.mock.calls.length
    drop()
    await pass(MINUTE)
    expect([caller, request.mock.calls.length]).toEqual([{ value: 1 }, sent])
  })
})

test('the next mutation of a scope goes on when one that waits to retry is removed', async () => {
  send({ mutationFn: failing(), retry: true, scope })
  const next = send({ mutationFn: counter(), scope })
  await pass()
  mutations().remove(mutations().getAll()[0]!)
  await pass()
  expect(next).toEqual({ value: 1 })
})

describe('resumePausedMutations() settles, and a paused query goes on', () => {
  const slow = () => after(100, 'saved')
  test.each<[string, object, () => unknown]>([
    ['one is removed', {}, () => mutations().remove(mutations().getAll()[1]!)],
    ['one keeps failing', { mutationFn: failing(), retry: true }, () => {}],
    [
      'one pauses again',
      { mutationFn: failing(), retry: true },
      () => focusManager.setFocused(false),
    ],
  ])('when %s', async (_, first, disturb) => {
    onlineManager.setOnline(false)
    send({ mutationFn: slow, scope, ...first })
    send({ mutationFn: slow, scope })
    const query = await live({ queryFn: counter() })
    onlineManager.setOnline(true)
    const resumed = track(client.resumePausedMutations())
    await pass(10)
    disturb()
    await pass(MINUTE)
    expect([resumed, query.data.value]).toEqual([{ value: expect.any(Array) }, 1])
  })

  test('but not before the answers that are in sight', async () => {
    onlineManager.setOnline(false)
    const flaky = vi.fn(slow).mockRejectedValueOnce(boom)
    send({ mutationFn: flaky, scope, retry: 1, onSuccess: () => after(100) })
    send({ mutationFn: slow, scope })
    const query = await live({ queryFn: counter() })
    onlineManager.setOnline(true)
    const resumed = track(client.resumePausedMutations())
    await pass(1299)
    expect([resumed, query.data.value]).toEqual([{}, undefined])
    await pass(1)
    expect([resumed, query.data.value]).toEqual([{ value: ['saved', 'saved'] }, 1])
  })
})

describe('after clear(), nothing is fetched until there is', () => {
  test.each([
    ['a new listener of an observer', (options) => new QueryObserver(client, options)],
    ['a new listener of a list', (options) => new QueriesObserver(client, [options])],
  ])('%s', async (_, open) => {
    const queryFn = counter()
    const observer = open({ queryKey, queryFn })
    listen<unknown>(observer)
    const leaver = listen<unknown>(observer)
    await pass()
    client.clear()
    leaver.stop()
    await pass(MINUTE)
    expect(cachedKeys()).toEqual([])
    listen<unknown>(observer)
    await pass()
    expect(client.getQueryData(queryKey)).toBe(2)
  })

  test('a new reader, whose answer the old one sees too', async () => {
    const queryFn = counter()
    const old = await live({ queryFn })
    client.clear()
    await pass(MINUTE)
    await live({ queryFn })
    expect(old.seen).toEqual([undefined, 1, undefined, 2])
  })
})
