// What storing a cache costs, beside TanStack's persister. Both use `indexedDbStorage` in Chromium,
// on disk. Each restore is by a page that has just loaded.
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { chromium, type BrowserContext } from 'playwright-core'
import { findChromium, openPage } from '../support/chromium.ts'
import { alternate, figure, ratios, spread, times, within } from './figures.ts'
import type { Report, Settings } from './figures.ts'
import type { Bench, SideName } from './offline-page.ts'

declare const bench: Bench

type Pair = [theirs: number[], ours: number[]]

const SIDES: SideName[] = ['TanStack', 'sigquery']
const FEW = 1000
const MANY = 10_000
const RESTORES = 5
const CHANGES = 9

/** One side's figures at one size. Each is the median of several. */
async function sample(context: BrowserContext, url: string, name: SideName, count: number) {
  const args = [name, count] as const
  const { page, problems } = await openPage(context, url)
  await page.evaluate((args) => bench.fill(...args), args)
  // The browser goes on filing what was written for a while, which the median leaves out.
  const restores = []
  while (restores.length < RESTORES) {
    await page.reload()
    restores.push(await page.evaluate((args) => bench.restore(...args), args))
  }
  const changes = []
  for (let version = 1; version <= CHANGES; version++) {
    changes.push(await page.evaluate((version) => bench.change(version), version))
  }
  await page.evaluate(() => bench.wipe())
  await page.close()
  if (problems.length > 0) throw new Error(`The ${name} page reported: ${problems.join('\n')}`)
  const [change, bytes] = [changes.map(({ time }) => time), changes.map(({ bytes }) => bytes)]
  return {
    restore: spread(restores).median,
    change: spread(change).median,
    bytes: spread(bytes).median,
  }
}

async function servePage() {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'offline-page.ts')],
    // Without the repository's `paths`, so that this is the built package.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    write: false,
  })
  const headers = {
    'Content-Type': 'text/html',
    // Isolation gives `performance.now` a step of 5 µs, rather than 100.
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  }
  const server = createServer((_, response) => {
    response.writeHead(200, headers).end(`<script>${outputFiles[0]!.text}</script>`)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** Runs `task` with a browser profile on disk. An incognito one would keep IndexedDB in memory. */
async function inProfile<T>(
  task: (context: BrowserContext, url: string) => Promise<T>,
): Promise<T> {
  const server = await servePage()
  const folder = await mkdtemp(join(tmpdir(), 'sigquery-bench-'))
  let context: BrowserContext | undefined
  try {
    const options = { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] }
    context = await chromium.launchPersistentContext(folder, options)
    return await task(context, `http://127.0.0.1:${(server.address() as AddressInfo).port}`)
  } finally {
    await context?.close()
    server.close()
    await rm(folder, { recursive: true })
  }
}

export function offline({ rounds }: Settings): Promise<Report> {
  return inProfile(async (context, url) => {
    const contenders = SIDES.flatMap((name) => [`${name} ${FEW}`, `${name} ${MANY}`])
    const samples = await alternate(contenders, rounds, (contender) => {
      const [name, count] = contender.split(' ')
      return sample(context, url, name as SideName, Number(count))
    })

    const both = (measure: 'restore' | 'change' | 'bytes', count: number) =>
      SIDES.map((name) => samples[`${name} ${count}`]!.map((one) => one[measure])) as Pair
    const [restore, bytes] = [both('restore', MANY), both('bytes', MANY)]
    const [few, many] = [both('change', FEW), both('change', MANY)]
    const growth = ratios(many[1], few[1])
    return {
      head: ['workload', 'TanStack', 'sigquery', 'ratio', 'target'],
      rows: [
        row('restore 10,000 entries of 1 kB', 'ms', restore, (ratio) =>
          within(1 / ratio <= 1.5, "1.5× TanStack's"),
        ),
        row('one change among 10,000: bytes written', 'B', bytes, (ratio) =>
          within(ratio >= 1000, "1/1,000 of TanStack's"),
        ),
        row('one change among 1,000: time until stored', 'ms', few, () => ''),
        // A millisecond on a disk varies, so it grew only if it did in every round.
        row('one change among 10,000: time until stored', 'ms', many, () =>
          within(growth.min <= 1, `its cost among 1,000: ${times(growth)}`),
        ),
      ],
    }
  })
}

function row(label: string, unit: string, pair: Pair, judge: (ratio: number) => string): string[] {
  const ratio = ratios(...pair)
  const medians = pair.map((values) => `${figure(spread(values).median)} ${unit}`)
  return [label, ...medians, times(ratio), judge(ratio.median)]
}
