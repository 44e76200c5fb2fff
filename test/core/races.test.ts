import fc from 'fast-check'
import { createInfiniteQuery, createMutation, onlineManager } from 'sigquery'
import { expect, test } from 'vitest'
import { after, boom, client, live, MINUTE, pass, started, startOver, watch } from './harness.js'
import { eachPage } from './readers.js'
import { HOUR, jump } from './time.js'

interface Row {
  id: number
  /** One name for each edit, so an edit that is lost or applied twice shows. */
  marks: string[]
}

/** A request's way to the server, the answer's way back, and whether the server refuses it. */
interface Trip {
  there: number
  back: number
  fails: boolean
}

const ROWS = 3
const delay = fc.integer({ min: 1, max: 40 })
const trip = fc.record({ there: delay, back: delay, fails: fc.nat(3).map((n) => n === 3) })
const target = fc.constantFrom('list', 'feed')
const kind = <T extends string>(name: T) => fc.constant(name)
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ do: kind('edit'), id: fc.nat(ROWS - 1), trip, scoped: fc.boolean() }),
  },
  { weight: 5, arbitrary: fc.record({ do: kind('wait'), ms: delay }) },
  { weight: 2, arbitrary: fc.record({ do: kind('nextPage'), cancelRefetch: fc.boolean() }) },
  fc.record({ do: kind('refetch'), target, cancelRefetch: fc.boolean() }),
  fc.record({ do: kind('invalidate'), target, cancelRefetch: fc.boolean() }),
  fc.record({ do: kind('otherUser'), id: fc.nat(ROWS - 1), cancelRefetch: fc.boolean() }),
  fc.record({ do: kind('network'), online: fc.boolean() }),
  fc.record({ do: kind('clock'), ms: fc.constantFrom(8 * HOUR, 20, -20, -HOUR) }),
)
const program = fc.record({
  steps: fc.array(step, { maxLength: 30, size: 'max' }),
  reads: fc.array(trip, { maxLength: 30, size: 'max' }),
})
type Program = typeof program extends fc.Arbitrary<infer T> ? T : never

function mark(id: number, name: string) {
  return (row: Row): Row => (row.id === id ? { id, marks: [...row.marks, name].sort() } : row)
}

/** Runs a program, and gives every breach that a watcher saw on the way. */
async function run({ steps, reads }: Program, refetchesAfterEdit: boolean): Promise<string[]> {
  startOver()
  let rows: Row[] = Array.from({ length: ROWS }, (_, id) => ({ id, marks: [] }))
  async function travel<T>({ there, back, fails }: Trip, work: () => T): Promise<T> {
    await after(there)
    const answer = fails ? undefined : structuredClone(work())
    await after(back)
    if (fails) throw boom
    return answer!
  }
  const trips = [...reads]
  const read = <T>(work: () => T) =>
    travel(trips.shift() ?? { there: 5, back: 5, fails: false }, work)

  const shared = { retry: true, retryDelay: 7, staleTime: Infinity }
  const list = await live({ ...shared, queryKey: ['list'], queryFn: () => read(() => rows) })
  const feed = await started(
    createInfiniteQuery(client, {
      ...shared,
      queryKey: ['feed'],
      queryFn: ({ pageParam }) => read(() => rows[pageParam]!),
      initialPageParam: 0,
      getNextPageParam: ({ id }) => (id + 1 < ROWS ? id + 1 : null),
    }),
  )

  const breaches: string[] = []
  const failed = new Set<string>()
  const doomed = new Set<string>()
  const checks = [() => list.data.value, () => feed.data.value?.pages].map((rowsOf) => {
    const shown = new Set<string>()
    return () => {
      const marks = ((rowsOf() ?? []) as Row[]).flatMap((row) => row.marks)
      if (new Set(marks).size < marks.length) breaches.push(`applied twice: ${marks}`)
      for (const name of marks) if (failed.has(name)) breaches.push(`${name} outlived its failure`)
      for (const name of shown) if (!marks.includes(name)) breaches.push(`${name} flickered`)
      for (const name of marks) if (!doomed.has(name)) shown.add(name)
    }
  })
  checks.forEach(watch)

  for (const [index, step] of steps.entries()) {
    const name = `#${index}`
    if (step.do === 'wait') await pass(step.ms)
    else if (step.do === 'clock') jump(step.ms)
    else if (step.do === 'network') onlineManager.setOnline(step.online)
    else if (step.do === 'nextPage') void feed.fetchNextPage(step)
    else if (step.do === 'refetch') void { list, feed }[step.target].refetch(step)
    else if (step.do === 'invalidate') {
      void client.invalidateQueries({ queryKey: [step.target] }, step)
    } else if (step.do === 'otherUser') {
      rows = rows.map(mark(step.id, name))
      void client.invalidateQueries({}, step)
    } else {
      const change = mark(step.id, name)
      if (step.trip.fails) doomed.add(name)
      createMutation(client, {
        mutationFn: () => travel(step.trip, () => (rows = rows.map(change))),
        scope: step.scoped ? { id: 'series' } : undefined,
        optimistic(_, layer) {
          layer.setQueryData<Row[]>(['list'], (all) => all?.map(change))
          layer.setQueryData(['feed'], eachPage(change))
        },
        invalidates: refetchesAfterEdit ? [{}] : [],
        onError() {
          failed.add(name)
          for (const check of checks) check()
        },
      }).mutate()
    }
  }

  onlineManager.setOnline(true)
  await pass(MINUTE)
  const { pages } = feed.data.value!
  expect(list.data.value).toEqual(rows)
  expect(pages).toEqual(rows.slice(0, pages.length))
  expect([client.isFetching(), client.isMutating()]).toEqual([0, 0])
  return breaches
}

test.each([
  ['mutations that invalidate', true],
  ['mutations that rely on their edits alone', false],
])(
  'with %s, every edit shows once or vanishes, and all ends equal to the server',
  { timeout: 120_000 },
  (_, refetchesAfterEdit) =>
    fc.assert(
      fc.asyncProperty(program, async (given) => {
        expect(await run(given, refetchesAfterEdit)).toEqual([])
      }),
      { seed: 3, numRuns: 200 },
    ),
)
