// Measures the built package. docs/performance.md describes the parts and the flags.
import { parseArgs } from 'node:util'
import { browser } from './browser.ts'
import { growth, speed } from './core/compare.ts'
import { jobs } from './core/jobs.ts'
import { workloads } from './core/workloads.ts'
import { entities } from './entities/compare.ts'
import { table, type Report, type Settings } from './figures.ts'
import { leaks } from './leaks.ts'
import { offline } from './offline.ts'
import { publish } from './publish.ts'
import { size } from './size.ts'

type Part = (settings: Settings) => Promise<Report>
const parts: Record<string, Part> = { speed, browser, offline, entities, growth, leaks, size }

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '5' },
    warmups: { type: 'string', default: '1' },
    write: { type: 'boolean', default: false },
  },
})

function count(flag: 'rounds' | 'warmups', least: number): number {
  const value = Number(values[flag])
  if (Number.isInteger(value) && value >= least) return value
  throw new Error(`--${flag} is "${values[flag]}". Pass a whole number, ${least} or more.`)
}

const known = Object.keys({ ...parts, ...workloads, ...jobs })
const unknown = positionals.find((name) => !known.includes(name))
if (unknown !== undefined) throw new Error(`"${unknown}" is none of ${known.join(', ')}.`)
// The page names one machine, and sizes alone are the same on any.
if (values.write && positionals.some((name) => name !== 'size')) {
  throw new Error('--write takes the whole run, or "size" alone.')
}

const names = positionals.filter((name) => name in workloads || name in jobs)
const asked = positionals.filter((name) => name in parts)
if (asked.length === 0) asked.push(...(names.length > 0 ? ['speed'] : Object.keys(parts)))
const settings = { names, rounds: count('rounds', 1), warmups: count('warmups', 0) }

const reports: Record<string, Report> = {}
for (const name of asked) {
  reports[name] = await parts[name]!(settings)
  console.log(`\n${name}\n\n${table(reports[name])}`)
}
if (values.write) await publish(reports, settings)
