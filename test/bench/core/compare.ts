import { join } from 'node:path'
import { root, run } from '../../support/process.ts'
import { alternate, figure, ratios, spread, times, verdict, within } from '../figures.ts'
import type { Bar, Report, Settings } from '../figures.ts'
import type { SideName } from './sides.ts'
import { workloads } from './workloads.ts'

/** A fresh process for each sample, so that no side inherits another's heap or compiled code. */
async function sample(name: string, side: SideName, warmups: number, scale = 1): Promise<number> {
  const script = join(import.meta.dirname, 'sample.ts')
  const flags = [`--warmups=${warmups}`, `--scale=${scale}`]
  return Number(await run(root, process.execPath, '--expose-gc', script, name, side, ...flags))
}

const chosen = (names: string[]) =>
  Object.entries(workloads).filter(([name]) => names.length === 0 || names.includes(name))

/** Each workload beside the peer. */
export async function speed({ names, rounds, warmups }: Settings): Promise<Report> {
  const rows: string[][] = []
  const bars: Bar[] = []
  for (const [name, { title, floor, aim, unit, only, isAboutObservers }] of chosen(names)) {
    const contenders: SideName[] = only ? ['peer', only] : ['peer', 'handles', 'observers']
    const costs = await alternate(contenders, rounds, (side) => sample(name, side, warmups))
    const cost = (side: SideName) => `${figure(spread(costs[side]).median)} ${unit}`
    const ratio = ratios(costs.peer, costs.handles)
    let throughObservers = 'no reader'
    if (!only) {
      const theirs = ratios(costs.peer, costs.observers)
      const isShort = isAboutObservers && theirs.median < floor
      const note = theirs.median < 1 ? ' **lost**' : isShort ? ' **below the floor**' : ''
      throughObservers = times(theirs) + note
    }
    rows.push([
      `\`${name}\`: ${title}`,
      cost('peer'),
      cost('handles'),
      times(ratio),
      verdict(ratio.median, floor, aim),
      throughObservers,
    ])
    bars.push({ label: title, ratio, floor })
  }
  const head = [
    'workload',
    'TanStack',
    'sigquery',
    'ratio',
    'target (floor, aim)',
    'through observers',
  ]
  return { head, rows, bars }
}

/** Each workload through handles, beside itself at ten times the size. */
export async function growth({ names, rounds, warmups }: Settings): Promise<Report> {
  const rows: string[][] = []
  for (const [name, workload] of chosen(names)) {
    const [unit, factor] = workload.unit === 'ms' ? ['µs', 1000] : ['bytes', 1]
    const costs = await alternate(['1', '10'], Math.min(rounds, 3), async (scale) => {
      const cost = await sample(name, 'handles', warmups, Number(scale))
      return (cost * factor) / workload.operations(Number(scale))
    })
    const ratio = ratios(costs[10], costs[1])
    const limit = workload.grows ? 20 : 2
    rows.push([
      `\`${name}\``,
      ...[costs[1], costs[10]].map((each) => `${figure(spread(each).median)} ${unit}`),
      times(ratio),
      within(ratio.median <= limit, `${limit}×`),
    ])
  }
  return { head: ['workload', 'one operation', 'at ten times the size', 'ratio', 'limit'], rows }
}
