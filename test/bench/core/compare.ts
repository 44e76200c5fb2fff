import { join } from 'node:path'
import { root, run } from '../../support/process.ts'
import { alternate, figure, ratios, spread, standing, times, verdict, within } from '../figures.ts'
import type { Bar, Report, Settings } from '../figures.ts'
import { jobs, type Job } from './jobs.ts'
import type { SideName } from './sides.ts'
import { workloads } from './workloads.ts'

/**
 * The cost of the first run, and of the one after the warm-ups. Each sample has a fresh process, so
 * that no side inherits another's heap or compiled code.
 */
async function sample(name: string, side: SideName, warmups: number, scale = 1) {
  const script = join(import.meta.dirname, 'sample.ts')
  const flags = [`--runs=${warmups + 1}`, `--scale=${scale}`]
  const output = await run(root, process.execPath, '--expose-gc', script, name, side, ...flags)
  const costs = output.trim().split('\n').map(Number)
  return { first: costs[0]!, warm: costs.at(-1)! }
}

const chosen = <T>(all: Record<string, T>, names: string[]) =>
  Object.entries(all).filter(([name]) => names.length === 0 || names.includes(name))

/** Each workload beside the peer. */
export async function speed({ names, rounds, warmups }: Settings): Promise<Report> {
  const rows: string[][] = []
  const bars: Bar[] = []
  for (const [name, { title, floor, aim, unit, only }] of chosen(workloads, names)) {
    const contenders: SideName[] = only ? ['peer', only] : ['peer', 'handles', 'observers']
    const samples = await alternate(contenders, rounds, (side) => sample(name, side, warmups))
    const costs = (side: SideName, run: 'first' | 'warm') => samples[side].map((each) => each[run])
    const cost = (side: SideName) => `${figure(spread(costs(side, 'warm')).median)} ${unit}`
    const ratioOf = (side: SideName, run: 'first' | 'warm') =>
      ratios(costs('peer', run), costs(side, run))
    const ratio = ratioOf('handles', 'warm')
    rows.push([
      `\`${name}\`: ${title}`,
      cost('peer'),
      cost('handles'),
      standing(ratio),
      standing(ratioOf('handles', 'first')),
      only ? 'no reader' : standing(ratioOf('observers', 'warm')),
      verdict(ratio.median, floor, aim),
    ])
    bars.push({ label: `${name}: ${title}`, ratio })
  }
  const head = ['workload', 'TanStack', 'sigquery', 'ratio', 'first run', 'through observers']
  return { head: [...head, 'target (floor, aim)'], rows, bars }
}

/** Each workload and job through handles, beside itself at ten times the size. */
export async function growth({ names, rounds, warmups }: Settings): Promise<Report> {
  const rows: string[][] = []
  for (const [name, workload] of chosen<Job>({ ...workloads, ...jobs }, names)) {
    const [unit, factor] = workload.unit === 'ms' ? ['µs', 1000] : ['bytes', 1]
    const costs = await alternate(['1', '10'], Math.min(rounds, 3), async (scale) => {
      const { warm } = await sample(name, 'handles', warmups, Number(scale))
      return (warm * factor) / workload.operations(Number(scale))
    })
    const ratio = ratios(costs[10], costs[1])
    const limit = workload.grows ? 25 : 2.5
    rows.push([
      name in jobs ? `\`${name}\`: ${workload.title}` : `\`${name}\``,
      ...[costs[1], costs[10]].map((each) => `${figure(spread(each).median)} ${unit}`),
      times(ratio),
      within(ratio.median <= limit, `${limit}×`),
    ])
  }
  return { head: ['workload', 'one operation', 'at ten times the size', 'ratio', 'limit'], rows }
}
