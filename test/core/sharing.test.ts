import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { runInNewContext } from 'node:vm'
import { replaceEqualDeep } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { client, live, queryKey } from './harness.js'

const seeded = { seed: 2, numRuns: 500 }

/** Few names and few values, so that two of these often have much in common. */
function trees(...names: string[]) {
  return fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, NaN, null, undefined),
      fc.array(tie('tree'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...names), tie('tree'), { noNullPrototype: true }),
    ),
  })).tree
}

function frozen<T>(value: T): T {
  if (value instanceof Object) Object.values(Object.freeze(value)).forEach(frozen)
  return value
}

/** The model: wherever the old and the new are equal, the result is the old. */
function expectShared(old: any, next: any, result: any) {
  if (isDeepStrictEqual(old, next)) return expect(result).toBe(old)
  if (!(old instanceof Object) || old.constructor !== next?.constructor) return
  for (const name of Object.keys(next)) expectShared(old[name], next[name], result[name])
}

describe('for any two values', () => {
  test('the result equals the new one, and neither is changed', () => {
    const tree = trees('id', 'a', 'b').map(frozen)
    fc.assert(
      fc.property(tree, tree, (old, next) => isDeepStrictEqual(replaceEqualDeep(old, next), next)),
      seeded,
    )
  })

  test('every part that is equal in its place keeps its identity', () => {
    const tree = trees('a', 'b')
    fc.assert(
      fc.property(tree, tree, tree, (kept, before, after) => {
        const old = [kept, { before, kept, changed: before }, before]
        const next = structuredClone([kept, { after, kept, changed: after }, after])
        expectShared(old, next, replaceEqualDeep(old, next))
      }),
      seeded,
    )
  })

  test('a row with an id keeps its identity wherever it moves', () => {
    const row = fc.record({ id: fc.nat(6), done: fc.boolean() }, { noNullPrototype: true })
    const rows = fc.uniqueArray(row, { selector: ({ id }) => id })
    fc.assert(
      fc.property(rows, rows, (old, next) => {
        const result = replaceEqualDeep(old, next)
        expect(result).toEqual(next)
        for (const row of result) {
          expect(row).toBe(old.find((other) => isDeepStrictEqual(other, row)) ?? row)
        }
      }),
      seeded,
    )
  })
})

test('a row that moved and changed keeps its unchanged parts', () => {
  const old = [{ id: 1 }, { id: 2, done: false, tags: ['a'] }]
  expect(replaceEqualDeep(old, [{ id: 2, done: true, tags: ['a'] }])[0]!.tags).toBe(old[1]!.tags)
})

test('new data with nothing to share is not copied', () => {
  const next = { rows: [0, { id: 1, n: 2 }] }
  expect(replaceEqualDeep({ rows: [0, { id: 1, n: 1 }] }, next)).toBe(next)
})

test('objects without a prototype, or from another realm, are shared', () => {
  const bare = (n: number) => Object.assign(Object.create(null), { list: [1], n })
  const old = bare(1)
  const result = replaceEqualDeep(old, bare(2))
  expect(result.list).toBe(old.list)
  expect(Object.getPrototypeOf(result)).toBeNull()
  const local = { a: [1] }
  expect(replaceEqualDeep(local, runInNewContext('({ a: [1] })'))).toBe(local)
})

test.each<[string, (n: number) => object]>([
  ['a Date', (n) => new Date(n)],
  ['a Map', (n) => new Map([[n, n]])],
  ['a class instance', (n) => new URL(`https://example.com/${n}`)],
  ['a typed array', (n) => Uint8Array.of(n)],
  ['an array with a named member', (total) => Object.assign([1], { total })],
  ['an array with a hole', (n) => Object.assign([], { 1: n })],
])('%s is taken as it comes', (_, make) => {
  const next = make(2)
  expect(replaceEqualDeep({ value: make(1) }, { value: next }).value).toBe(next)
})

test('a cycle stays a cycle, and what is beside it is still shared', () => {
  const make = (n: number) => {
    const loop = { n, list: [1], inner: { list: [2], back: {} } }
    loop.inner.back = loop
    return { loop, beside: [1] }
  }
  const old = make(1)
  const { loop, beside } = replaceEqualDeep(old, make(2))
  expect(loop.n).toBe(2)
  expect(loop.inner.back).toBe(loop)
  expect(beside).toBe(old.beside)
})

describe('equal dates', () => {
  const answer = (due = 5) => ({
    at: new Date(1),
    rows: [{ id: 1, due: new Date(due) }, new Date(NaN)],
  })

  test.each([undefined, (data) => ({ day: new Date(+data.at) })])(
    'in an answer wake nobody, with the select %s',
    async (select) => {
      const query = await live({ queryFn: () => answer(), select })
      await query.refetch()
      expect(query.seen).toHaveLength(2)
    },
  )

  test('keep their identity beside a date that changed', () => {
    const [before, after] = [5, 6].map((due) => client.setQueryData(queryKey, answer(due))!)
    expect(after).toEqual(answer(6))
    expect(after!.at).toBe(before!.at)
  })

  test('of a subclass, which may hold a time zone, are not shared', () => {
    class Zoned extends Date {}
    const [before, after] = [1, 2].map(() => client.setQueryData(queryKey, [new Zoned(1)]))
    expect(after).not.toBe(before)
  })

  test('are left as they come by replaceEqualDeep', () => {
    const next = answer()
    expect(replaceEqualDeep(answer(), next)).toBe(next)
  })
})
