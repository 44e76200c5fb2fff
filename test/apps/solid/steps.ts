// The test's side of the random runs.
import fc from 'fast-check'
import type { Page } from 'playwright-core'
import type { Outcome, Source, Step } from './shared/runs/types.js'

const ACTIONS = ['navigate', 'navigate', 'navigate', 'answer', 'answer', 'answer'] as const
const RARER = ['transition', 'fail', 'invalidate', 'reset'] as const

/** The same runs each time. */
export function randomRuns(count: number, ...more: Step['action'][]): Step[][] {
  const step = fc.record({
    action: fc.constantFrom(...ACTIONS, ...RARER, ...more),
    pick: fc.nat(999),
    pause: fc.constantFrom('none', 'microtask', 'task', 'task'),
  })
  const run = fc.array(step, { minLength: 5, maxLength: 30, size: 'max' })
  return fc.sample(run, { numRuns: count, seed: 1, unbiased: true })
}

/** Makes the runs with the built `script`, and gives those that end wrong. */
export async function wrongRuns(page: Page, script: string, source: Source, runs: Step[][]) {
  const outcomes = await page.evaluate(
    async (given) => {
      const load = new Function(`${given.script}; return runs`)
      const found: Outcome[] = []
      for (const steps of given.runs) found.push(await load().run(given.source, steps))
      return found
    },
    { script, source, runs },
  )
  return outcomes.flatMap((outcome, at) =>
    outcome === 'right' ? [] : { outcome, steps: runs[at]! },
  )
}
