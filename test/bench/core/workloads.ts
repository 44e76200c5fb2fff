import assert from 'node:assert/strict'
import { heapInUse, nextTask, time } from './meters.ts'
import type { Client, Options, Side } from './sides.ts'

export interface Workload {
  title: string
  /** The least ratio that is acceptable, the peer's cost over ours, and the ratio aimed for. */
  floor: number
  aim: number
  unit: 'ms' | 'bytes'
  /** Who is compared with the peer, if not both handles and observers. */
  only?: 'handles'
  /** Whether a single operation has more to do at a larger scale. */
  grows?: boolean
  /** How many operations `run` measures. */
  operations(scale: number): number
  /** Gives the cost, after checking that the work was really done. */
  run(side: Side, client: Client, scale: number): Promise<number>
}

export const range = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index))

const item = (id: number): Options => ({
  queryKey: ['item', id],
  queryFn: async () => ({ id, version: 0 }),
})

/** Watches `count` queries, and keeps what each one shows. */
function screen(side: Side, client: Client, count: number, options: (index: number) => Options) {
  const state = {
    shown: range<any>(count, () => undefined),
    updates: 0,
    /** Resolves when all have their first answer, which comes within the same task. */
    async mount() {
      for (let index = 0; index < count; index++) {
        stops[index] = side.watch(client, options(index), (data) => {
          state.shown[index] = data
          if (data !== undefined) state.updates++
        })
      }
      await nextTask()
      assert.equal(state.updates, count)
      state.updates = 0
    },
    unmount: () => stops.forEach((stop) => stop()),
  }
  const stops = range(count, () => () => {})
  return state
}

const nestedRow = (id: number) => ({
  id,
  name: `Row ${id}`,
  tags: ['new', `group ${id % 10}`],
  owner: { id: id % 100, address: { city: `City ${id % 50}`, floor: 0 } },
})

const plain = {
  mount: {
    title: '10,000 queries mount, fetch, show and unmount',
    floor: 1.5,
    aim: 3,
    unit: 'ms',
    operations: (scale) => 10_000 * scale,
    async run(side, client, scale) {
      const count = this.operations(scale)
      const page = screen(side, client, count, item)
      const cost = await time(() => page.mount().then(page.unmount))
      assert(page.shown.every((data, id) => data.id === id))
      assert.equal(client.getQueryCache().findAll({ type: 'inactive' }).length, count)
      return cost
    },
  },

  write: {
    title: '50,000 `setQueryData` calls over 5,000 watched queries',
    floor: 2,
    aim: 3.5,
    unit: 'ms',
    operations: (scale) => 50_000 * scale,
    async run(side, client, scale) {
      const count = 5000 * scale
      const page = screen(side, client, count, item)
      await page.mount()
      const cost = await time(() => {
        for (let version = 1; version <= 10; version++) {
          for (let id = 0; id < count; id++) client.setQueryData(['item', id], { id, version })
        }
      })
      assert.equal(page.updates, this.operations(scale))
      assert(page.shown.every((data, id) => data.id === id && data.version === 10))
      page.unmount()
      return cost
    },
  },

  read: {
    title: '200,000 `getQueryData` calls, by a fresh key that holds an object',
    floor: 1.5,
    aim: 2.5,
    unit: 'ms',
    only: 'handles',
    operations: (scale) => 200_000 * scale,
    async run(_side, client, scale) {
      const count = 1000 * scale
      const key = (page: number) => ['todos', { status: 'open', page }]
      for (let page = 0; page < count; page++) client.setQueryData(key(page), { page })
      const calls = this.operations(scale)
      let found = 0
      const cost = await time(() => {
        for (let call = 0; call < calls; call++) {
          const page = call % count
          if (client.getQueryData<{ page: number }>(key(page))?.page === page) found++
        }
      })
      assert.equal(found, calls)
      return cost
    },
  },

  refetch: {
    title: '5,000 refetches that change nothing, under 1,000 readers of one key',
    floor: 100,
    aim: 500,
    unit: 'ms',
    operations: () => 5000,
    async run(side, client, scale) {
      let requests = 0
      const queryFn = async () => (requests++, { name: 'Ada', roles: ['admin', 'editor'] })
      const page = screen(side, client, 1000 * scale, () => ({ queryKey: ['user'], queryFn }))
      await page.mount()
      const cost = await time(async () => {
        for (let round = 0; round < 5000; round++) {
          await client.refetchQueries({ queryKey: ['user'] })
        }
      })
      assert.deepEqual([requests, page.updates], [5001, 0])
      page.unmount()
      return cost
    },
  },

  select: {
    title: '1,000 one-row edits of 1,000 rows, each row with its own `select`',
    floor: 8,
    aim: 20,
    unit: 'ms',
    grows: true,
    operations: () => 1000,
    async run(side, client, scale) {
      type Rows = { id: number; done: boolean }[]
      const count = 1000 * scale
      const queryFn = async () => range(count, (id) => ({ id, done: false }))
      const page = screen(side, client, count, (index) => ({
        queryKey: ['rows'],
        queryFn,
        select: (rows: Rows) => rows[index],
      }))
      await page.mount()
      const cost = await time(() => {
        for (let id = 0; id < 1000; id++) {
          client.setQueryData<Rows>(['rows'], (rows) => rows!.with(id, { id, done: true }))
        }
      })
      assert.equal(page.updates, 1000)
      assert(page.shown.every((row, id) => row.done === id < 1000))
      page.unmount()
      return cost
    },
  },

  invalidate: {
    title: '5,000 invalidations, each matching 10 of 10,000 entries',
    floor: 30,
    aim: 100,
    unit: 'ms',
    only: 'handles',
    operations: () => 5000,
    async run(_side, client, scale) {
      for (let id = 0; id < 10_000 * scale; id++) {
        client.setQueryData(['project', Math.floor(id / 10), 'task', id], { id })
      }
      const cost = await time(async () => {
        for (let call = 0; call < 5000; call++) {
          await client.invalidateQueries({ queryKey: ['project', call % 1000] })
        }
      })
      const entries = client.getQueryCache().getAll()
      assert.equal(entries.filter((query) => query.state.isInvalidated).length, 10_000)
      return cost
    },
  },

  list: {
    title: 'a list of 2,000 queries whose answers come one at a time',
    floor: 1.5,
    aim: 2.4,
    unit: 'ms',
    grows: true,
    operations: (scale) => 2000 * scale,
    async run(side, client, scale) {
      const answers = range(this.operations(scale), () => Promise.withResolvers<{ id: number }>())
      const queries = answers.map(({ promise }, id) => ({ ...item(id), queryFn: () => promise }))
      let shown: { data: any }[] = []
      let onTime = 0
      let stop!: () => void
      const cost = await time(async () => {
        stop = side.watchList(client, queries, (results) => void (shown = results))
        await nextTask()
        for (const [id, answer] of answers.entries()) {
          answer.resolve({ id })
          await nextTask()
          if (shown[id]?.data?.id === id) onTime++
        }
      })
      assert.equal(onTime, answers.length)
      stop()
      return cost
    },
  },

  share: {
    title: 'sharing an answer of 5,000 nested rows in which one changed, 20 times',
    floor: 2,
    aim: 3.5,
    unit: 'ms',
    only: 'handles',
    grows: true,
    operations: () => 20,
    async run(_side, client, scale) {
      const rows = range(5000 * scale, nestedRow)
      // As from a network, no answer has an object in common with another.
      const answer = (): typeof rows => JSON.parse(JSON.stringify(rows))
      const first = client.setQueryData<typeof rows>(['rows'], answer())!
      const answers = range(20, (round) => {
        rows[round * 250 * scale + 125]!.owner.address.floor++
        return answer()
      })
      const cost = await time(() => answers.forEach((next) => client.setQueryData(['rows'], next)))
      const last = client.getQueryData<typeof rows>(['rows'])!
      assert.equal(JSON.stringify(last), JSON.stringify(rows))
      assert.equal(last.filter((row, index) => row !== first[index]).length, 20)
      return cost
    },
  },

  heap: {
    title: 'heap bytes for each fetched and watched query',
    floor: 1.15,
    aim: 1.6,
    unit: 'bytes',
    operations: () => 1,
    async run(side, client, scale) {
      const count = 10_000 * scale
      const page = screen(side, client, count, item)
      const before = await heapInUse()
      await page.mount()
      const after = await heapInUse()
      page.unmount()
      return (after - before) / count
    },
  },
} satisfies Record<string, Workload>

/** A workload once more, with readers that read as components do. */
function asComponents(workload: Workload, floor: number): Workload {
  return {
    ...workload,
    title: 'the same, read as `isPending`, `isError` and `data`',
    floor,
    run: (side, client, scale) => workload.run({ ...side, watch: side.watchStatus }, client, scale),
  }
}

export const workloads: Record<string, Workload> = {
  mount: plain.mount,
  mountStatus: asComponents(plain.mount, 1),
  write: plain.write,
  writeStatus: asComponents(plain.write, 1.5),
  refetch: plain.refetch,
  refetchStatus: asComponents(plain.refetch, 100),
  ...(plain as Record<string, Workload>),
}
