// Random programs against a model server. ENTITY_PROGRAMS=20000 runs more of them.
import { effect } from '@preact/signals-core'
import fc from 'fast-check'
import {
  createEntity,
  createInfiniteQuery,
  createMutation,
  createQuery,
  dehydrate,
  entity,
} from 'sigquery'
import { expect, test, vi } from 'vitest'
import { rowsOf } from '../../../core/entities/rows.js'
import { after, atEnd, boom, client, MINUTE, pass, startOver } from '../harness.js'
import { BOOKS, fieldsIn, ModelServer, USERS } from './model-server.js'

const SETTINGS = { seed: 1, numRuns: Number(process.env.ENTITY_PROGRAMS ?? 100) }
vi.setConfig({ testTimeout: SETTINGS.numRuns * 1000 })

const READS = ['watch', 'watch', 'watch', 'leave', 'refetch', 'refetch', 'more'] as const
const WRITES = [
  'save',
  'edit',
  'sell',
  'delete',
  'push',
  'rename',
  'move',
  'write',
  'drop',
] as const

function programs<const T extends string>(...calls: T[]) {
  const step = fc.record({
    call: fc.constantFrom(...calls),
    pick: fc.nat(7),
    /** The way to the server, and the way back. */
    there: fc.nat(6),
    back: fc.nat(6),
    fails: fc.constantFrom(false, false, true),
    pause: fc.constantFrom(0, 0, 1, 2, 4, 8),
  })
  return fc.array(step, { minLength: 4, maxLength: 30, size: 'max' })
}

type Call = (typeof READS | typeof WRITES)[number] | 'unheard'
type Step = { call: Call; pick: number; there: number; back: number; fails: boolean; pause: number }

/**
 * `prompt`: the server reads as a request leaves, so a later request never has older values.
 * `slow`: it reads whenever the request gets there. `versioned`: so too, and rows have versions.
 */
type Mode = 'prompt' | 'slow' | 'versioned'

function shop(mode: Mode) {
  const server = new ModelServer()
  const version = mode === 'versioned' ? (row: any) => row.version : undefined
  const User = entity<any>('user', { version })
  const Book = entity<any>('book', { version, nested: { author: User } })
  const network = { there: 0, back: 0 }
  /** The titles of the optimistic edits that haven't failed. */
  const guesses = new Set<unknown>()
  let serial = 0

  async function ask<T>(read: () => T): Promise<T> {
    const { there, back } = network
    if (mode !== 'prompt') await after(there)
    return after(back + (mode === 'prompt' ? there : 0), read())
  }

  // As defaults, so that an entry which a write makes has the option too.
  function query(name: string, entities: any, read: () => unknown) {
    client.setQueryDefaults([name], { queryFn: () => ask(read), entities, gcTime: 5 })
    return createQuery(client, { queryKey: [name] })
  }
  const pages = createInfiniteQuery(client, {
    queryKey: ['pages'],
    queryFn: ({ pageParam }) => ask(() => ({ items: server.list([pageParam, pageParam + 1]) })),
    initialPageParam: 1,
    getNextPageParam: (_, __, param) => (param < 3 ? param + 1 : undefined),
    entities: { items: [Book] },
    gcTime: 5,
  })
  const handles = [
    query('titles', [Book], () => server.list(BOOKS, ['title'])),
    query('shelf', { items: [Book] }, () => ({ items: server.list([3, 2, 1]) })),
    query('stock', [Book], () => server.list([1, 4], ['stock', 'author'])),
    query('first', Book, () => server.book(1)),
    query('second', Book, () => server.book(2)),
    query('users', [User], () => USERS.map((id) => server.user(id))),
    pages,
  ]
  const readers = [...handles.map((handle) => handle.data), createEntity(client, Book, 1)]
  const stops = new Map<number, () => void>()
  const shown: unknown[] = []

  /** An answer has the row as it is on arrival. Without an answer, the change is made just then. */
  function mutate(step: Step, change: () => boolean, more: object, answer?: () => unknown) {
    const mutationFn = async () => {
      await after(step.there + (answer ? 0 : step.back))
      if (step.fails || !change()) throw boom
      if (answer) await after(step.back)
      return answer?.()
    }
    createMutation(client, { mutationFn, entities: answer && Book, ...more }).mutate()
  }

  /** A write has the row's version if versions count, as a socket's message would. */
  const push = (id: number, fields: object) =>
    server.change('book', id, fields) && Book.set(client, id, server.book(id, Object.keys(fields))!)

  function perform(step: Step): void {
    Object.assign(network, step)
    const { pick } = step
    const id = BOOKS[pick % BOOKS.length]!
    const user = USERS[pick % USERS.length]!
    const title = `title ${++serial}`
    const answer = () => server.book(id)
    // Edits that are confirmed without an answer have no version to go by.
    const perhapsAnswer = mode === 'versioned' || pick > 3 ? answer : undefined
    const retitle = () => server.change('book', id, { title })
    const actions: Record<Call, () => unknown> = {
      watch: () =>
        stops.has(pick) ||
        stops.set(pick, atEnd(effect(() => void (shown[pick] = readers[pick]!.value)))),
      leave: () => (stops.get(pick)?.(), stops.delete(pick), delete shown[pick]),
      refetch: () => stops.has(pick) && handles[pick]?.refetch(),
      more: () => stops.has(6) && pages.fetchNextPage(),
      save: () => mutate(step, retitle, {}, answer),
      edit() {
        guesses.add(title)
        const optimistic = (_: void, layer: any) => Book.set(layer, id, { title })
        mutate(step, retitle, { optimistic, onError: () => guesses.delete(title) }, perhapsAnswer)
      },
      sell() {
        const sell = (book: any) => ('stock' in book ? { stock: book.stock + 1 } : undefined)
        const change = () => server.books.has(id) && server.change('book', id, sell(answer())!)
        const optimistic = (_: void, layer: any) => Book.set(layer, id, sell)
        mutate(step, change, { optimistic }, perhapsAnswer)
      },
      delete() {
        const optimistic = (_: void, layer: any) => Book.remove(layer, id)
        mutate(step, () => server.books.delete(id), { optimistic })
      },
      push: () => push(id, pick > 3 ? { title } : { stock: (answer()?.stock ?? 0) + 1 }),
      move: () => push(id, { author: 1 + (step.there % 2) }),
      rename() {
        server.change('user', user, { name: `name ${serial}` })
        User.set(client, user, server.user(user))
      },
      write: () =>
        server.change('book', 1, { title }) && client.setQueryData(['first'], server.book(1)),
      drop: () => server.books.delete(id) && Book.remove(client, id),
      unheard: retitle,
    }
    actions[step.call]()
  }

  const cached = () => client.getQueriesData({}).map(([, data]) => data)
  const confirmed = () =>
    dehydrate(client, { shouldDehydrateQuery: () => true }).queries.map(({ state }) => state.data)
  const ranks = new Map<string, number>()

  function check(): void {
    for (const copies of [[cached(), shown], confirmed()]) {
      const values = new Map<string, unknown>()
      for (const [place, value] of fieldsIn(copies)) {
        if (!values.has(place)) values.set(place, value)
        if (values.get(place) !== value) expect.fail(`the holders disagree on ${place}`)
        if (place.endsWith('title') && server.rank(place, value) < 0 && !guesses.has(value)) {
          expect.fail(`${place} shows ${value}, an edit that failed`)
        }
      }
    }
    if (mode === 'slow') return
    for (const [place, value] of fieldsIn(confirmed())) {
      // A book may go back to its first author, so those can't be ranked.
      const rank = place.endsWith('author') ? 0 : server.rank(place, value)
      if (rank < (ranks.get(place) ?? 0)) expect.fail(`${place} went back to ${value}`)
      ranks.set(place, rank)
    }
  }

  async function wait(ms: number): Promise<void> {
    for (let tick = 0; tick <= ms; tick++) {
      await pass(Math.min(tick, 1))
      check()
    }
  }

  return {
    async run(steps: Step[]) {
      for (const step of steps) {
        perform(step)
        check()
        await wait(step.pause)
      }
      await wait(12)
      while (client.isFetching() + client.isMutating() > 0) await wait(6)
      await wait(6)
    },
    expectServersData() {
      for (const [place, value] of fieldsIn(cached())) {
        const [kind, id] = place.split(' ')
        expect(kind === 'user' || server.books.has(Number(id)), `${place} is removed`).toBe(true)
        expect(value, place).toBe(server.current(place))
      }
    },
    async refetch() {
      void client.refetchQueries()
      while (client.isFetching() > 0) await wait(6)
    },
    async expectCollected() {
      for (const stop of stops.values()) stop()
      await pass(10 * MINUTE)
      for (const table of rowsOf(client.home).tables.values()) expect([...table.keys()]).toEqual([])
    },
  }
}

async function holds(mode: Mode, calls: Call[], isRightAtRest: boolean): Promise<void> {
  const property = fc.asyncProperty(programs(...calls), async (steps) => {
    startOver()
    const { run, expectServersData, refetch, expectCollected } = shop(mode)
    await run(steps)
    if (isRightAtRest) expectServersData()
    await refetch()
    expectServersData()
    await expectCollected()
  })
  await fc.assert(property, SETTINGS)
}

test("holders agree, no value goes back, and at rest they have the server's data", () =>
  holds('prompt', [...READS, ...WRITES], true))

test('with versions, that holds in whatever order the server reads', () =>
  holds('versioned', [...READS, ...WRITES], true))

test("whatever the client doesn't hear of, holders agree, and a refetch sets them right", () =>
  holds('slow', [...READS, ...WRITES, 'unheard'], false))
