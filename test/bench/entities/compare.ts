import { join } from 'node:path'
import { root, run } from '../../support/process.ts'
import { alternate, figure, ratios, spread, standing, times, verdict, within } from '../figures.ts'
import type { Report, Settings } from '../figures.ts'
import type { Library } from './libraries.ts'
import type { Costs, Reader } from './sample.ts'

const NORMALIZERS = { apollo: "Apollo's cache", normy: 'Normy', db: 'TanStack DB' } as const

/** The peers take seconds for a sample, and their ratios are too large to need many. */
const MOST_ROUNDS = 5

/** Entities beside other ways of keeping rows in step. Each sample has a fresh process. */
export async function entities(settings: Settings): Promise<Report> {
  const rounds = Math.min(settings.rounds, MOST_ROUNDS)
  const script = join(import.meta.dirname, 'sample.ts')
  const sample = async (name: string) =>
    JSON.parse(
      await run(
        root,
        process.execPath,
        '--expose-gc',
        script,
        name,
        `--warmups=${settings.warmups}`,
      ),
    )
  const names: Library[] = ['entities', 'plain', 'tanstack', 'apollo', 'normy', 'db']
  const lists = await alternate<Library, Costs>(names, rounds, sample)
  const readers = await alternate<Reader, number>(['createEntity', 'select'], rounds, sample)

  const costs = (library: Library, cost: keyof Costs) => lists[library].map((each) => each[cost])
  const cells = (unit: string, ...sides: number[][]) =>
    sides.map((samples) => `${figure(spread(samples).median)} ${unit}`)
  const row = (
    title: string,
    unit: string,
    theirs: number[],
    ours: number[],
    target?: [number, number],
  ) => {
    const ratio = ratios(theirs, ours)
    const outcome = target ? verdict(ratio.median, ...target) : ''
    return [title, ...cells(unit, theirs, ours), standing(ratio), outcome]
  }
  const update = (title: string, library: Library, target?: [number, number]) =>
    row(
      `one row's update, beside ${title}`,
      'µs',
      costs(library, 'update'),
      costs('entities', 'update'),
      target,
    )
  const intake = (title: string, library: Library, target?: [number, number]) =>
    row(
      `taking in the lists, beside ${title}`,
      'ms',
      costs(library, 'intake'),
      costs('entities', 'intake'),
      target,
    )

  const [plainHeap, ownHeap] = (['plain', 'entities'] as const).map((library) =>
    costs(library, 'heap').map((bytes) => bytes / 1000),
  ) as [number[], number[]]
  const growth = ratios(ownHeap, plainHeap)
  const peers = Object.entries(NORMALIZERS) as [Library, string][]
  return {
    head: ['workload', 'the other', 'entities', 'ratio', 'target (floor, aim)'],
    rows: [
      update('TanStack Query by hand', 'tanstack', [6, 12]),
      update('sigquery by hand', 'plain'),
      ...peers.map(([library, title]) => update(title, library, [5, 20])),
      ...peers.map(([library, title]) => intake(title, library, [4, 10])),
      intake('sigquery without entities', 'plain'),
      [
        'heap, beside sigquery without entities',
        ...cells('kB', plainHeap, ownHeap),
        `${times(growth)} as much`,
        `${within(growth.median <= 2, '2×')}, ${within(growth.median <= 1.3, '1.3×')}`,
      ],
      row(
        'one row of 10,000 changes: `createEntity` beside `select`',
        'µs',
        readers.select,
        readers.createEntity,
        [5, 10],
      ),
    ],
  }
}
