import { signal } from '@preact/signals-core'
import { Subject } from 'rxjs'
import { createMutation, MutationCache } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  after,
  boom,
  client,
  counter,
  failing,
  fieldsOf,
  newClient,
  pass,
  remote,
  START,
  throwBoom,
  track,
  watch,
} from './harness.js'

const idle = {
  status: 'idle',
  data: undefined,
  error: null,
  variables: undefined,
  context: undefined,
  submittedAt: 0,
  failureCount: 0,
  failureReason: null,
  isIdle: true,
  isPending: false,
  isSuccess: false,
  isError: false,
  isPaused: false,
}

describe('a mutation handle', () => {
  test('has every field right through a failure, a success and a reset', async () => {
    const api = remote()
    const mutation = createMutation<string, Error, string>(client, {
      mutationFn: api,
      onMutate: () => 'prepared',
    })
    const called = {
      ...idle,
      isIdle: false,
      variables: 'a',
      context: 'prepared',
      submittedAt: START,
    }
    expect(fieldsOf(mutation)).toEqual(idle)
    mutation.mutate('a')
    expect(mutation.isPending.value).toBe(true)
    await pass()
    await api.fail()
    const failure = { error: boom, failureCount: 1, failureReason: boom }
    expect(fieldsOf(mutation)).toEqual({ ...called, ...failure, status: 'error', isError: true })
    mutation.mutate('a')
    await pass()
    expect(fieldsOf(mutation)).toEqual({ ...called, status: 'pending', isPending: true })
    await api.answer('ok')
    expect(fieldsOf(mutation)).toEqual({
      ...called,
      status: 'success',
      isSuccess: true,
      data: 'ok',
    })
    mutation.reset()
    expect(fieldsOf(mutation)).toEqual(idle)
  })

  test('wakes the readers of a field only when it changes', async () => {
    const { data, error, status, mutateAsync } = createMutation(client, {
      mutationFn: counter(),
      onMutate: () => 1,
    })
    const watchers = [data, error, status].map((field) => watch<unknown>(field))
    await mutateAsync()
    expect(watchers.map(({ seen }) => seen)).toEqual([
      [undefined, 1],
      [null],
      ['idle', 'pending', 'success'],
    ])
  })

  test("shows its latest call, and runs only that call's callbacks", async () => {
    const [api, own, first, second] = [remote(), vi.fn(), vi.fn(), vi.fn()]
    const mutation = createMutation(client, { mutationFn: api, onSuccess: own })
    const answers = [first, second].map((onSuccess) =>
      mutation.mutateAsync(undefined, { onSuccess }),
    )
    await pass()
    await api.answer('second', 1)
    await api.answer('first', 0)
    expect([await Promise.all(answers), mutation.data.value]).toEqual([
      ['first', 'second'],
      'second',
    ])
    expect([own, first, second].map(({ mock }) => mock.calls.length)).toEqual([2, 0, 1])
  })

  test('stays idle after a reset, while the mutation goes on', async () => {
    const [own, ofCall] = [vi.fn(), vi.fn()]
    const mutation = createMutation(client, { mutationFn: counter(10), onSuccess: own })
    mutation.mutate(undefined, { onSuccess: ofCall })
    mutation.reset()
    await pass(10)
    expect([mutation.status.value, own.mock.calls.length, ofCall.mock.calls.length]).toEqual([
      'idle',
      1,
      0,
    ])
  })

  test("runs a call's callbacks after its last watcher has left", async () => {
    const onSuccess = vi.fn()
    const mutation = createMutation(client, { mutationFn: counter(10) })
    const { stop } = watch(mutation.status)
    await pass()
    mutation.mutate(undefined, { onSuccess })
    stop()
    await pass(10)
    expect(onSuccess).toHaveBeenCalledOnce()
  })

  test('calls with the options as they are, watched or not', async () => {
    const id = signal(1)
    const mutation = createMutation(client, () => ({
      mutationFn: vi.fn().mockResolvedValue(id.value),
    }))
    expect(await mutation.mutateAsync()).toBe(1)
    id.value = 2
    expect(await mutation.mutateAsync()).toBe(2)
  })

  test.each([
    ['the same key passes them to its pending call', () => 'same', 'success', 2],
    ['another key goes idle, and leaves its pending call as it was', String, 'idle', 1],
  ])('with new options for %s', async (_, keyOf, status, heardBy) => {
    const id = signal(1)
    const onSuccess = vi.fn()
    const mutation = createMutation(client, () => ({
      mutationKey: [keyOf(id.value)],
      mutationFn: counter(10),
      onSuccess: onSuccess.bind(undefined, id.value),
    }))
    watch(mutation.status)
    mutation.mutate()
    await pass()
    id.value = 2
    await pass(10)
    expect([mutation.status.value, onSuccess.mock.lastCall![0]]).toEqual([status, heardBy])
  })

  test.each([true, (error: Error) => error === boom])(
    'with throwOnError %s throws from its data',
    async (throwOnError) => {
      const mutation = createMutation(client, { mutationFn: failing(), throwOnError })
      expect(mutation.data.value).toBeUndefined()
      await expect(mutation.mutateAsync()).rejects.toBe(boom)
      expect(() => mutation.data.value).toThrow(boom)
    },
  )

  test('makes an effect that calls it depend on nothing', async () => {
    const input = signal(1)
    const mutation = createMutation(client, { mutationFn: counter(), onMutate: () => input.value })
    const { seen } = watch(() => mutation.mutate())
    await pass()
    input.value = 2
    expect(seen).toHaveLength(1)
  })

  test("answers with an Observable's first value, and lets it run on", async () => {
    const subject = new Subject<string>()
    const caller = track(createMutation(client, { mutationFn: () => subject }).mutateAsync())
    await pass()
    subject.next('first')
    subject.next('second')
    await pass()
    expect([caller, subject.observed]).toEqual([{ value: 'first' }, true])
  })
})

describe('the callbacks', () => {
  /** Runs a mutation whose every step takes 10 ms, and gives when each began and what it got. */
  async function run(outcome: () => unknown) {
    const steps: Record<string, unknown[]> = {}
    const order: string[] = []
    const step =
      (name: string, result?: () => unknown) =>
      (...args: unknown[]) => {
        order.push(`${Date.now() - START} ${name}`)
        steps[name] = args
        return after(10).then(result)
      }
    const at = (level: string) => ({
      onMutate: step(`${level} onMutate`, () => `from ${level}`),
      onSuccess: step(`${level} onSuccess`),
      onError: step(`${level} onError`),
      onSettled: step(`${level} onSettled`),
    })
    newClient({ mutationCache: new MutationCache(at('cache')) })
    const named = { mutationKey: ['save'], meta: { note: 1 } }
    const handle = createMutation<unknown, Error, string>(client, {
      ...named,
      ...at('own'),
      mutationFn: step('mutationFn', outcome),
    })
    watch(() => handle.isPending.value || handle.isIdle.value || step('status')())
    handle.mutate('input', at('call'))
    await pass(100)
    const [mutation] = client.getMutationCache().getAll()
    return { order, steps, mutation, context: { client, ...named } }
  }

  test.each([
    ['onSuccess', () => 'ok'],
    ['onError', throwBoom],
  ])("run in order around %s, each awaited but the call's", async (name, outcome) => {
    expect((await run(outcome)).order).toEqual([
      '0 cache onMutate',
      '10 own onMutate',
      '20 mutationFn',
      `30 cache ${name}`,
      `40 own ${name}`,
      '50 cache onSettled',
      '60 own onSettled',
      `70 call ${name}`,
      '70 call onSettled',
      '70 status',
    ])
  })

  test.each([
    ['onSuccess', () => 'ok', 'ok', ['ok', null]],
    ['onError', throwBoom, boom, [undefined, boom]],
  ])('get their arguments around %s', async (name, outcome, first, settled) => {
    const { steps, mutation, context } = await run(outcome)
    const given = ['input', 'from own']
    expect(steps).toEqual({
      'cache onMutate': ['input', mutation, context],
      'own onMutate': ['input', context],
      mutationFn: ['input', context],
      [`cache ${name}`]: [first, ...given, mutation, context],
      [`own ${name}`]: [first, ...given, context],
      [`call ${name}`]: [first, ...given, context],
      'cache onSettled': [...settled, ...given, mutation, context],
      'own onSettled': [...settled, ...given, context],
      'call onSettled': [...settled, ...given, context],
      status: [],
    })
  })

  test('fail the mutation unsent if onMutate throws', async () => {
    const [mutationFn, onError] = [counter(), vi.fn()]
    const mutation = createMutation(client, { mutationFn, onMutate: throwBoom, onError })
    await expect(mutation.mutateAsync()).rejects.toBe(boom)
    expect([mutationFn.mock.calls.length, onError.mock.calls.length]).toEqual([0, 1])
  })
})
