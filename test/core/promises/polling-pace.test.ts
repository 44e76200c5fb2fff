import { signal } from '@preact/signals-core'
import { focusManager } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { after, client, failing, live, pass, queryKey, START } from '../harness.js'
import { edit, readers } from '../readers.js'

/** A `queryFn` that takes 30 ms, and notes when it was called. */
function timed() {
  const times: number[] = []
  return { times, queryFn: () => after(30, times.push(Date.now() - START)) }
}

describe.each(readers)('for %s', (_, read) => {
  test("the interval counts from the last fetch's end", async () => {
    const { times, queryFn } = timed()
    read({ queryFn, refetchInterval: 100 })
    await pass(400)
    expect(times).toEqual([0, 130, 260, 390])
  })

  test.each([100, () => 100])('writes do not delay an interval of %s', async (refetchInterval) => {
    const { times, queryFn } = timed()
    read({ queryFn, refetchInterval })
    for (let step = 0; step < 20; step++) {
      await pass(20)
      client.setQueryData(queryKey, -step)
    }
    expect(times).toEqual([0, 130, 260, 390])
  })

  test('retries go on in a hidden tab with refetchIntervalInBackground', async () => {
    const queryFn = failing()
    focusManager.setFocused(false)
    read({ queryFn, refetchInterval: 100, refetchIntervalInBackground: true, retryDelay: 10 })
    await pass(135)
    expect(queryFn).toHaveBeenCalledTimes(5)
  })
})

test.each([
  ['new options', () => undefined],
  ['an optimistic edit', async () => (await edit('draft')).fail()],
  ['an invalidation without refetch', () => client.invalidateQueries({ refetchType: 'none' })],
  ['a reader that comes and goes', async () => (await live({ enabled: false })).stop()],
])('%s in between keeps the pace', async (_, disturb) => {
  const { times, queryFn } = timed()
  const meta = signal({})
  await live(() => ({ queryFn, refetchInterval: 100, meta: meta.value }))
  await pass(80)
  meta.value = {}
  await disturb()
  await pass(200)
  expect(times).toEqual([0, 130, 260])
})

test('a manual refetch counts as the last fetch', async () => {
  const { times, queryFn } = timed()
  const query = await live({ queryFn, refetchInterval: 100 })
  await pass(80)
  void query.refetch()
  await pass(200)
  expect(times).toEqual([0, 80, 210])
})

test('a fetch that is slower than the interval is neither overlapped nor replaced', async () => {
  const { times, queryFn } = timed()
  await live({ queryFn, refetchInterval: 10 })
  await pass(100)
  expect(times).toEqual([0, 40, 80])
})

test.each([{}, { revert: false }, { silent: true }, { revert: false, silent: true }])(
  'polling goes on after a cancel with %o',
  async (options) => {
    const { times, queryFn } = timed()
    await live({ queryFn, refetchInterval: 100 })
    await pass(10)
    await client.cancelQueries({}, options)
    await pass(150)
    expect(times).toEqual([0, 110])
  },
)

test('a retry that a hidden tab paused goes on when a background poller arrives', async () => {
  const queryFn = failing()
  focusManager.setFocused(false)
  const query = await live({ queryFn, retry: 1, retryDelay: 10 })
  await pass(10)
  expect(query.isPaused.value).toBe(true)
  await live({ queryFn, refetchInterval: 100, refetchIntervalInBackground: true })
  await pass(100)
  expect(queryFn.mock.calls.length).toBeGreaterThan(1)
})
