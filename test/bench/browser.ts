import { alternate, figure, ratios, spread, times, verdict } from './figures.ts'
import type { Bar, Report, Settings } from './figures.ts'
import { inChromium, type AppName, type OpenApp } from './pages.ts'

const FLOOR = 1.5
const AIM = 3

const STEPS = {
  mount: 'mount 1,000 rows with a query each',
  push: 'take 5,000 pushed updates',
  refetch: 'refetch all, with equal answers',
}

const FRAMEWORKS = { angular: 'Angular', solid1: 'Solid 1.9' } as const

/** The milliseconds of each step, on a page that has just loaded. */
async function sample(openApp: OpenApp, name: AppName): Promise<number[]> {
  const { devtools, run, close } = await openApp(name)
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' })
  // Chromium's ScriptDuration leaves out microtasks. With nothing to draw, tasks are script.
  const busyTime = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics')
    return metrics.find((metric) => metric.name === 'TaskDuration')!.value * 1000
  }
  await run('globalThis.app = await table()')
  const costs: number[] = []
  for (const step of Object.keys(STEPS)) {
    await devtools.send('HeapProfiler.collectGarbage')
    const before = await busyTime()
    await run(`await app.run('${step}')`)
    costs.push((await busyTime()) - before)
    await run(`app.check('${step}')`)
  }
  await close()
  return costs
}

/** The same table on our binding and on TanStack's adapter. */
export function browser({ rounds }: Settings): Promise<Report> {
  return inChromium(async (openApp) => {
    const rows: string[][] = []
    const bars: Bar[] = []
    for (const app of Object.keys(FRAMEWORKS) as (keyof typeof FRAMEWORKS)[]) {
      const peer = `${app}Peer` as const
      const samples = await alternate([peer, app], rounds, (name) => sample(openApp, name))
      for (const [step, title] of Object.values(STEPS).entries()) {
        const [theirs, ours] = [peer, app].map((name) => samples[name].map((costs) => costs[step]!))
        const ratio = ratios(theirs!, ours!)
        const label = `${FRAMEWORKS[app]}: ${title}`
        const medians = [theirs!, ours!].map((costs) => `${figure(spread(costs).median)} ms`)
        rows.push([label, ...medians, times(ratio), verdict(ratio.median, FLOOR, AIM)])
        bars.push({ label, ratio, floor: FLOOR })
      }
    }
    return {
      head: ['workload', 'TanStack', 'sigquery', 'ratio', 'target (floor, aim)'],
      rows,
      bars,
    }
  })
}
