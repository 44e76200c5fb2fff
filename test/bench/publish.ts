// Puts a run's figures into docs/performance.md, between the comments that name each section.
import { readFile, writeFile } from 'node:fs/promises'
import { availableParallelism, cpus, type } from 'node:os'
import { join } from 'node:path'
import { launchChromium } from '../support/chromium.ts'
import { root } from '../support/process.ts'
import { chart } from './chart.ts'
import { table, type Report, type Settings } from './figures.ts'

const PAGE = join(root, 'docs/performance.md')
const CHART = join(root, 'docs/performance.svg')

const PACKAGES = [
  '@tanstack/query-core',
  '@tanstack/angular-query-experimental',
  '@tanstack/solid-query',
  '@tanstack/react-query',
  '@tanstack/vue-query',
  '@tanstack/svelte-query',
  '@tanstack/query-async-storage-persister',
  '@tanstack/db',
  '@apollo/client',
  '@normy/query-core',
  '@preact/signals-core',
  '@angular/core',
  'solid-js1',
  'solid-js',
  'react',
  'vue',
  'svelte',
]

async function installed(folder: string): Promise<string> {
  const manifest = await readFile(join(root, 'node_modules', folder, 'package.json'), 'utf8')
  const { name, version } = JSON.parse(manifest)
  return `\`${name}\` ${version}`
}

async function conditions({ rounds, warmups }: Settings): Promise<string> {
  const browser = await launchChromium()
  const chromium = browser.version()
  await browser.close()
  const clock = process.env.BENCH_CLOCK === 'cpu' ? 'BENCH_CLOCK=cpu ' : ''
  const command = `${clock}npm run bench -- --write --rounds ${rounds} --warmups ${warmups}`
  return [
    `- **Command:** \`${command}\`, on ${new Date().toISOString().slice(0, 10)}`,
    `- **Machine:** ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()}`,
    `- **Hosts:** Node ${process.versions.node}, Chromium ${chromium}`,
    `- **Packages:** ${(await Promise.all(PACKAGES.map(installed))).join(', ')}`,
  ].join('\n')
}

function withSection(page: string, name: string, content: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`]
  const [start, end] = [page.indexOf(open), page.indexOf(close)]
  if (start < 0 || end < start) throw new Error(`${PAGE} lacks ${open} or ${close}.`)
  return `${page.slice(0, start)}${open}\n\n${content}\n\n${page.slice(end)}`
}

export async function publish(reports: Record<string, Report>, settings: Settings): Promise<void> {
  let page = await readFile(PAGE, 'utf8')
  for (const [name, { head, rows }] of Object.entries(reports)) {
    // Our own targets are of no use to someone who is choosing a library.
    const figures = { head: head.slice(0, -1), rows: rows.map((row) => row.slice(0, -1)) }
    page = withSection(page, name, table(figures))
  }
  const bars = Object.values(reports).flatMap((report) => report.bars ?? [])
  if (bars.length > 0) {
    page = withSection(page, 'conditions', await conditions(settings))
    await writeFile(CHART, chart(bars))
  }
  await writeFile(PAGE, page)
}
