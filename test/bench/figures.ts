/** The middle of some measurements, and their extremes. */
export interface Spread {
  median: number
  min: number
  max: number
}

export function spread(values: number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  const median = (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2
  return { median, min: sorted[0]!, max: sorted.at(-1)! }
}

/** Each round is compared with itself, so that a slow spell of the machine hits both sides. */
export const ratios = (over: number[], under: number[]): Spread =>
  spread(over.map((cost, round) => cost / under[round]!))

/** Measures each contender once a round. They take turns at going first. */
export async function alternate<T extends string, TSample>(
  contenders: T[],
  rounds: number,
  measure: (contender: T) => Promise<TSample>,
): Promise<Record<T, TSample[]>> {
  const samples = Object.fromEntries(contenders.map((name) => [name, [] as TSample[]]))
  for (let turn = 0; turn < rounds * contenders.length; turn++) {
    const name = contenders[(turn + Math.floor(turn / contenders.length)) % contenders.length]!
    samples[name]!.push(await measure(name))
  }
  return samples as Record<T, TSample[]>
}

/** Three significant digits, or all the whole ones. */
export const figure = (value: number): string =>
  value.toLocaleString('en', {
    maximumSignificantDigits: 3,
    maximumFractionDigits: 0,
    roundingPriority: 'morePrecision',
  })

export const times = ({ median, min, max }: Spread): string =>
  `${figure(median)}×` + (min === max ? '' : ` (${figure(min)}–${figure(max)})`)

/** A ratio of the peer's cost over ours, in bold if we lose. */
export const standing = (ratio: Spread): string =>
  ratio.median < 1 ? `**${times(ratio)}**` : times(ratio)

/** How a ratio of the peer's cost over ours stands. Only a shortfall is in bold. */
export function verdict(ratio: number, floor: number, aim: number): string {
  const shortfall = ratio < 1 ? '**lost**' : '**below the floor**'
  const standing = ratio < floor ? shortfall : ratio < aim ? 'floor met' : 'aim met'
  return `${standing} (${floor}×, ${aim}×)`
}

/** How a figure stands against its limit. */
export const within = (isWithin: boolean, limit: string): string =>
  `${isWithin ? 'within' : '**over**'} ${limit}`

/** One bar of the chart: the peer's cost over ours. */
export interface Bar {
  label: string
  ratio: Spread
}

/** What a part of the benchmark found. The last column says how that stands against our target. */
export interface Report {
  head: string[]
  rows: string[][]
  bars?: Bar[]
}

/** What the command line asks of a part. */
export interface Settings {
  rounds: number
  warmups: number
  /** The workloads to run. Empty means all. */
  names: string[]
}

export function table({ head, rows }: Report): string {
  const widths = head.map((title, column) =>
    Math.max(3, title.length, ...rows.map((row) => row[column]!.length)),
  )
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`)
    .join('\n')
}
