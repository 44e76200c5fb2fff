// PROGRAMS=20000 runs more than CI does, and prints how they came out.
import * as ours from 'sigquery/compat'
import { expect, test } from 'vitest'
import { takeLogs } from '../support/console.js'
import { compare } from './compare.js'
import { generate } from './program.js'

const COUNT = Number(process.env.PROGRAMS ?? 400)

async function tally(count: number, library?: object) {
  const outcomes: Record<string, number> = { agreed: 0 }
  const faults: string[] = []
  for (let seed = 0; seed < count; seed++) {
    const difference = await compare(generate(seed), library)
    const outcome = difference ? (difference.promise ?? 'fault') : 'agreed'
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1
    if (outcome === 'fault') faults.push(`seed ${seed}\n${difference?.theirs}\n${difference?.ours}`)
  }
  // TanStack Query warns of a list that holds one key twice.
  expect(takeLogs().filter((log) => !log.startsWith('[QueriesObserver]'))).toEqual([])
  return { outcomes, faults }
}

test(
  'random programs run as on TanStack Query, until they meet a promise',
  { timeout: 0 },
  async () => {
    const { outcomes, faults } = await tally(COUNT)
    if (process.env.PROGRAMS) console.info(outcomes)
    expect(faults).toEqual([])
    // The promises must not come to excuse everything.
    expect(outcomes.agreed).toBeGreaterThan(COUNT * 0.6)
  },
)

test('the comparison notices a library that behaves otherwise', { timeout: 0 }, async () => {
  class Forgetful extends ours.QueryClient {
    override invalidateQueries(filters) {
      return super.invalidateQueries({ ...filters, refetchType: 'none' })
    }
  }
  const { faults } = await tally(40, { ...ours, QueryClient: Forgetful })
  expect(faults).not.toEqual([])
})
