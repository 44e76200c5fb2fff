// Ordinary jobs whose cost could grow faster than they do. They have no peer: each is compared with itself.
import assert from 'node:assert/strict'
import type { QueryKey } from 'sigquery'
import { nextTask, time } from './meters.ts'
import { range, type Workload } from './workloads.ts'

export type Job = Omit<Workload, 'floor' | 'aim'>

/** On demand, so that the peer's processes don't hold it. */
const load = async () => ({
  ...(await import('@preact/signals-core')),
  ...(await import('sigquery')),
})

function invalidateEach(title: string, ...keys: ((id: number) => QueryKey)[]): Job {
  return {
    title: `each of 5,000 entries is invalidated by ${title}`,
    unit: 'ms',
    operations: (scale) => 5000 * scale,
    async run(_side, client, scale) {
      const keyOf = (id: number): QueryKey => keys[id % keys.length]!(id)
      const ids = range(this.operations(scale), (id) => id)
      for (const id of ids) client.setQueryData(keyOf(id), id)
      const cost = await time(async () => {
        for (const id of ids) await client.invalidateQueries({ queryKey: keyOf(id) })
      })
      assert.equal(client.getQueryCache().findAll({ stale: true }).length, ids.length)
      return cost
    },
  }
}

export const jobs: Record<string, Job> = {
  objectKeys: invalidateEach("`['todos', { page }]`", (page) => ['todos', { page }]),

  generatedKeys: invalidateEach(
    "`[{ _id, path: { id } }]` or `[['pet', 'byId'], { input }]`",
    (id) => [{ _id: 'getPet', path: { id } }],
    (input) => [['pet', 'byId'], { input }],
  ),

  fetchCount: {
    title: '5,000 answers, one at a time, under a `createIsFetching` with a filter',
    unit: 'ms',
    operations: (scale) => 5000 * scale,
    async run(_side, client, scale) {
      const { createIsFetching, effect } = await load()
      const answers = range(this.operations(scale), () => Promise.withResolvers<number>())
      for (const [id, { promise }] of answers.entries()) {
        void client.query({ queryKey: ['row', id], queryFn: () => promise })
      }
      const fetching = createIsFetching(client, { queryKey: ['row'] })
      const counts: number[] = []
      const stop = effect(() => void counts.push(fetching.value))
      const cost = await time(async () => {
        for (const [id, { resolve }] of answers.entries()) {
          resolve(id)
          await nextTask()
        }
      })
      stop()
      assert.deepEqual([counts.length, counts.at(-1)], [answers.length + 1, 0])
      return cost
    },
  },

  mutationCount: {
    title: '5,000 mutations in turn, under `createIsMutating` and a filtered `createMutationState`',
    unit: 'ms',
    operations: (scale) => 5000 * scale,
    async run(_side, client, scale) {
      const { createIsMutating, createMutation, createMutationState, effect } = await load()
      const count = this.operations(scale)
      const mutating = createIsMutating(client)
      const pending = createMutationState(client, { filters: { status: 'pending' } })
      let seen = 0
      const stop = effect(() => void (seen += mutating.value + pending.value.length))
      const save = createMutation(client, { mutationFn: async (id: number) => id })
      const cost = await time(async () => {
        for (let id = 0; id < count; id++) await save.mutateAsync(id)
      })
      stop()
      assert.equal(seen, 2 * count)
      return cost
    },
  },

  offlineEdits: {
    title: '500 optimistic edits of one 500-row list, made offline and then sent',
    unit: 'ms',
    operations: (scale) => 500 * scale,
    async run(side, client, scale) {
      type Rows = { id: number; edits: number }[]
      const { createMutation, onlineManager } = await load()
      const count = this.operations(scale)
      let shown: Rows = []
      const initialData = range(500, (id) => ({ id, edits: 0 }))
      const options = { queryKey: ['rows'], initialData, enabled: false }
      const stop = side.watch(client, options, (rows) => (shown = rows))
      const edit = (id: number) => (rows?: Rows) =>
        rows?.map((row) => (row.id === id ? { id, edits: row.edits + 1 } : row))
      const save = createMutation(client, {
        mutationFn: (_id: number) => nextTask(),
        optimistic: (id, layer) => layer.setQueryData<Rows>(['rows'], edit(id)),
        scope: { id: 'rows' },
      })
      const cost = await time(async () => {
        onlineManager.setOnline(false)
        const saves = range(count, (index) => save.mutateAsync(index % 500))
        await nextTask()
        onlineManager.setOnline(true)
        await Promise.all(saves)
      })
      stop()
      assert(shown.length === 500 && shown.every((row) => row.edits === scale))
      return cost
    },
  },
}
