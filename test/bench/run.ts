// Measures the built package. docs/performance.md describes the parts and the flags.
import { parseArgs } from 'node:util'
import { growth, speed } from './core/compare.ts'
import { workloads } from './core/workloads.ts'
import { table, type Report, type Settings } from './figures.ts'
import { size } from './size.ts'

const parts: Record<string, (settings: Settings) => Promise<Report>> = { speed, growth, size }

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '5' },
    warmups: { type: 'string', default: '1' },
  },
})
const names = positionals.filter((name) => name in workloads)
const asked = positionals.filter((name) => !(name in workloads))
const settings = { names, rounds: Number(values.rounds), warmups: Number(values.warmups) }
for (const name of asked.length ? asked : names.length ? ['speed'] : Object.keys(parts)) {
  console.log(`\n${name}\n\n${table(await parts[name]!(settings))}`)
}
