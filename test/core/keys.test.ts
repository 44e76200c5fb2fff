import * as tanstack from '@tanstack/query-core'
import fc from 'fast-check'
import { hashKey, partialMatchKey } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { cachedKeys, client, counter, live, newClient } from './harness.js'

const seeded = { seed: 7, numRuns: 300 }

const { part } = fc.letrec((tie) => ({
  part: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', 'b', 1, '1', null, undefined),
    fc.array(tie('part'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('x', 'y'), tie('part')),
  ),
}))
const key = fc.array(fc.oneof({ weight: 2, arbitrary: fc.constant('a') }, part), { maxLength: 3 })

/** The model: each member of the pattern is in the value, at every depth. */
function holds(value: any, pattern: any): boolean {
  const areObjects = [value, pattern].every((side) => side && typeof side === 'object')
  if (!areObjects) return value === pattern
  // An array's `undefined` hashes as `null`.
  const isItem = (name) => Array.isArray(value) && name in value
  return Object.keys(pattern).every((name) =>
    isItem(name)
      ? holds(value[name] ?? null, pattern[name] ?? null)
      : holds(value[name], pattern[name]),
  )
}

describe('hashKey', () => {
  test("gives TanStack Query's string for any JSON key", () => {
    const name = fc.oneof(fc.string({ unit: 'binary', maxLength: 2 }), fc.nat(12).map(String))
    const json = fc.oneof(
      fc.jsonValue({ stringUnit: 'binary' }),
      fc.dictionary(name, part),
      fc.double(),
    )
    fc.assert(
      fc.property(fc.array(fc.oneof(json, fc.string())), (queryKey) => {
        fc.pre(!JSON.stringify(queryKey).includes('__proto__'))
        expect(hashKey(queryKey)).toBe(tanstack.hashKey(queryKey))
      }),
      seeded,
    )
  })

  test('ignores the order of members and those that are undefined, but not the order of items', () => {
    expect(hashKey([{ a: 1, b: 2, c: undefined }])).toBe(hashKey([{ b: 2, a: 1 }]))
    expect(hashKey([1, 2])).not.toBe(hashKey([2, 1]))
  })

  test('counts a __proto__ member like any other', () => {
    expect(hashKey([JSON.parse('{"__proto__":{"a":1}}')])).toBe('[{"__proto__":{"a":1}}]')
  })
})

describe('matching', () => {
  test('partialMatchKey takes arrays as prefixes and objects as subsets', () => {
    fc.assert(
      fc.property(key, key, (a, b) => {
        expect(partialMatchKey(a, b)).toBe(holds(a, b))
        expect(partialMatchKey([...a, ...b], structuredClone(a))).toBe(true)
      }),
      seeded,
    )
  })

  test('an inherited member is no part of a key', () => {
    expect(partialMatchKey([{}], [{ constructor: undefined }])).toBe(true)
  })

  test('filters find what a scan would, oldest first, through any writes and removals', () => {
    const steps = fc.array(fc.tuple(fc.nat(3), key, fc.boolean()), { maxLength: 40, size: 'max' })
    fc.assert(
      fc.property(steps, (program) => {
        newClient()
        const cache = client.getQueryCache()
        let model: unknown[][] = []
        for (const [action, queryKey, exact] of program) {
          const isSame = (other: unknown[]) => hashKey(other) === hashKey(queryKey)
          const passes = exact ? isSame : (other: unknown[]) => holds(other, queryKey)
          const found = cache.findAll({ queryKey, exact }).map((query) => query.queryKey)
          expect(found).toEqual(model.filter(passes))
          if (action === 3) {
            client.removeQueries({ queryKey, exact })
            model = model.filter((other) => !passes(other))
          } else {
            client.setQueryData(queryKey, 1)
            if (!model.some(isSame)) model.push(queryKey)
          }
        }
      }),
      { ...seeded, numRuns: 150 },
    )
  })
})

describe('queryKeyHashFn', () => {
  const queryKeyHashFn = (queryKey: readonly unknown[]) => queryKey.join().toLowerCase()

  test('decides which keys are the same, for readers and exact filters', async () => {
    await live({ queryKey: ['NO'], queryFn: counter(), queryKeyHashFn })
    const twin = await live({ queryKey: ['no'], enabled: false, queryKeyHashFn })
    expect(twin.data.value).toBe(1)
    expect(cachedKeys({ queryKey: ['No'], exact: true })).toEqual(['NO'])
  })

  test.each([
    ['of the client', () => client.setDefaultOptions({ queries: { queryKeyHashFn } })],
    ['of a prefix', () => client.setQueryDefaults(['code'], { queryKeyHashFn })],
  ])('as a default %s also serves reads and writes', (_, setDefault) => {
    setDefault()
    client.setQueryData(['code', 'NO'], 'Norway')
    expect(client.getQueryData(['code', 'no'])).toBe('Norway')
  })
})
