import { alternate, figure, ratios, spread, standing, verdict } from './figures.ts'
import type { Bar, Report, Settings } from './figures.ts'
import { inChromium, type AppName, type OpenApp } from './pages.ts'

/** A step of apps/table.ts. `after` names one that prepares for it, and isn't timed. */
interface Workload {
  step: string
  after?: string
  title: string
  floor: number
  aim: number
}

const SHARED: Workload[] = [
  { step: 'mount', title: 'mount 2,000 rows with a query each', floor: 1.5, aim: 3 },
  { step: 'push', title: 'take 10,000 pushed updates', floor: 1.5, aim: 3 },
  { step: 'refetch', title: 'refetch all 6 times, with equal answers', floor: 1.5, aim: 3 },
]

const RERENDER: Workload = {
  step: 'rerender',
  after: 'shorten',
  title: 'a parent renders 1,000 rows again, with nothing changed, 30 times',
  floor: 1.2,
  aim: 2,
}

const FRAMEWORKS = [
  { app: 'angular', name: 'Angular', workloads: SHARED },
  { app: 'solid1', name: 'Solid 1.9', workloads: SHARED },
  { app: 'react', name: 'React', workloads: [...SHARED, RERENDER] },
  { app: 'vue', name: 'Vue', workloads: SHARED },
  { app: 'svelte', name: 'Svelte', workloads: SHARED },
] as const

/**
 * The milliseconds of each workload: on a page that has just loaded, and in a new table with a new
 * client on that page, after the warm-ups.
 */
async function sample(
  openApp: OpenApp,
  name: AppName,
  workloads: readonly Workload[],
  warmups: number,
) {
  const { devtools, run, close } = await openApp(name)
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' })
  // Chromium's ScriptDuration leaves out microtasks. With nothing to draw, tasks are script.
  const busyTime = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics')
    return metrics.find((metric) => metric.name === 'TaskDuration')!.value * 1000
  }
  const runs: number[][] = []
  while (runs.length <= warmups) {
    await run(`await globalThis.app?.run('end'); globalThis.app = await table()`)
    const costs: number[] = []
    for (const { step, after } of workloads) {
      if (after) await run(`await app.run('${after}')`)
      await devtools.send('HeapProfiler.collectGarbage')
      const before = await busyTime()
      await run(`await app.run('${step}')`)
      costs.push((await busyTime()) - before)
      await run(`app.check('${step}')`)
    }
    runs.push(costs)
  }
  await close()
  return { first: runs[0]!, warm: runs.at(-1)! }
}

/** The same table on our binding and on TanStack's adapter. */
export function browser({ rounds, warmups }: Settings): Promise<Report> {
  return inChromium(async (openApp) => {
    const rows: string[][] = []
    const bars: Bar[] = []
    for (const { app, name, workloads } of FRAMEWORKS) {
      const peer = `${app}Peer` as const
      const samples = await alternate([peer, app], rounds, (side) =>
        sample(openApp, side, workloads, warmups),
      )
      for (const [index, { title, floor, aim }] of workloads.entries()) {
        const costs = (side: typeof app | typeof peer, run: 'first' | 'warm') =>
          samples[side].map((each) => each[run][index]!)
        const ratioOf = (run: 'first' | 'warm') => ratios(costs(peer, run), costs(app, run))
        const ratio = ratioOf('warm')
        const label = `${name}: ${title}`
        rows.push([
          label,
          ...[peer, app].map((side) => `${figure(spread(costs(side, 'warm')).median)} ms`),
          standing(ratio),
          standing(ratioOf('first')),
          verdict(ratio.median, floor, aim),
        ])
        bars.push({ label, ratio })
      }
    }
    const head = ['workload', 'TanStack', 'sigquery', 'ratio', 'first run', 'target (floor, aim)']
    return { head, rows, bars }
  })
}
