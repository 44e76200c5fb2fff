// The three-tab proof of test/browser in fake time, where a rare order of events is cheap to reach.
// RUNS=20000 runs that many programs.
import fc from 'fast-check'
import { onlineManager } from 'sigquery'
import { expect, test, vi } from 'vitest'
import { MINUTE, pass, startOver } from '../core/harness.js'
import { unsettled } from './app.js'
import { records, takeErrors } from './device.js'
import { addLag } from './lag.js'
import { Account, Server, startTab, type Edit } from './rows-app.js'

const SETTINGS = { seed: 1, numRuns: Number(process.env.RUNS ?? 500) }
vi.setConfig({ testTimeout: SETTINGS.numRuns * 1000 })

/** Longer than any message takes, and shorter than a person needs to sign in. */
const A_WHILE = 3000

const step = fc.record({
  index: fc.nat(2),
  act: fc.oneof(
    { weight: 2, arbitrary: fc.constantFrom('create', 'change', 'change', 'reload') },
    {
      weight: 1,
      arbitrary: fc.constantFrom('network', 'expire', 'signIn', 'jump', 'freeze', 'logOut'),
    },
  ),
  pause: fc.constantFrom(0, 0, 1, 3, 10, 30, 100),
})
const steps = fc.array(step, { maxLength: 40, size: 'max' })
/** Milliseconds, used in turn and over again. The long ones are a process that has to wait for a core. */
const lags = fc.array(fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 20, 100), {
  minLength: 1,
  maxLength: 60,
  size: 'max',
})

const delays = fc.constantFrom(0, 0, 10)

/** A user's edits are `due` once they are stored, unless a logout gives them up. */
const newUser = () => ({ account: new Account(), made: [] as number[], due: [] as number[] })

/** Three tabs, and what can happen to each. */
function openDevice(lag: () => number, delay: number) {
  const startProcess = addLag(lag)
  const server = new Server(lag)
  const users = [newUser()]
  const pages: ReturnType<typeof startTab>[] = []
  const open = () => pages[pages.push(startTab(server, { ...startProcess(), delay })) - 1]!
  server.session = users[0]!.account
  const tabs = [open(), open(), open()]

  function edit(index: number, change: Edit) {
    const { made, due } = users.at(-1)!
    made.push(change.step)
    void tabs[index]!.edit(change).then((isStored) => isStored && due.push(change.step))
  }

  const acts = {
    create: (index: number, step: number) =>
      edit(index, { isNew: true, id: `draft-${step}`, step }),
    change(index: number, step: number) {
      const row = tabs[index]!.rows()?.at(-1)
      if (row) edit(index, { id: row.id, step })
    },
    reload(index: number) {
      tabs[index]!.close()
      tabs[index] = open()
    },
    network: () => onlineManager.setOnline(!onlineManager.isOnline()),
    expire: () => (server.session = undefined),
    signIn(index: number) {
      server.session = users.at(-1)!.account
      void tabs[index]!.client.resumePausedMutations()
      void tabs[index]!.client.invalidateQueries()
    },
    jump: (index: number) => vi.setSystemTime(Date.now() + (index - 1) * 60 * MINUTE),
    freeze(index: number) {
      const { process } = tabs[index]!
      process.freeze()
      setTimeout(() => process.thaw(), 500)
    },
    /** No page starts from its moment until every tab has heard of it: see the manual's limit. */
    async logOut(index: number) {
      await pass(1)
      acts.expire()
      users.at(-1)!.due = []
      tabs[index]!.client.clear()
      await pass(A_WHILE)
      if (index === 0) acts.reload(0)
      users.push(newUser())
      acts.signIn(index)
    },
  }
  return { server, users, pages, tabs, acts }
}

test('however late the store, the channels and the locks, each edit is applied once', async () => {
  const property = fc.asyncProperty(steps, lags, delays, async (steps, lags, delay) => {
    startOver()
    records.clear()
    takeErrors()
    let [ids, turn] = [0, 0]
    vi.stubGlobal('crypto', { randomUUID: () => `id-${ids++}` })
    const { server, users, pages, tabs, acts } = openDevice(
      () => lags[turn++ % lags.length]!,
      delay,
    )
    await pass(A_WHILE)
    for (const [step, { index, act, pause }] of steps.entries()) {
      tabs[index]!.process.thaw()
      await acts[act](index, step)
      await pass(pause)
    }
    await pass(A_WHILE)
    onlineManager.setOnline(true)
    if (!server.session) acts.signIn(0)
    // A mutation that is held in a tab waits for a return to it, unless another tab tells of its end.
    if (steps.some(({ act }) => act === 'expire' || act === 'logOut')) {
      for (const { client } of tabs) void client.resumePausedMutations()
    }
    await pass(2 * MINUTE)

    expect(unsettled()).toEqual([])
    for (const { account, made, due } of users) {
      const applied = [...account.applied.values()]
      expect(applied, 'none is lost').toEqual(expect.arrayContaining(due))
      expect(
        applied.toSorted((a, b) => a - b),
        "none is repeated, or another user's",
      ).toEqual(made.filter((step) => applied.includes(step)))
      for (const { steps } of pages) {
        expect(
          applied.filter((step) => steps.includes(step)),
          "each page's are in order",
        ).toEqual(steps.filter((step) => applied.includes(step)))
      }
    }
    for (const { rows, client } of tabs) {
      expect([rows(), client.isMutating()]).toEqual([users.at(-1)!.account.rows, 0])
    }
    expect(takeErrors().filter((error) => !error.includes('is held'))).toEqual([])
  })
  await fc.assert(property, SETTINGS)
})
