import { join } from 'node:path'
import { root, run } from '../support/process.ts'
import { figure, within, type Report } from './figures.ts'
import { inChromium, type AppName, type OpenApp } from './pages.ts'

const LIMIT = 1_000_000
const SUBJECTS = { core: 'handles', angular: 'Angular', solid: 'Solid 2', solid1: 'Solid 1.9' }

async function afterChurn(openApp: OpenApp, name: AppName): Promise<number> {
  const { devtools, run, close } = await openApp(name)
  const heapAfter = async (rounds: number) => {
    await run(`await play(${rounds})`)
    for (let pass = 0; pass < 3; pass++) await devtools.send('HeapProfiler.collectGarbage')
    return (await devtools.send('Runtime.getHeapUsage')).usedSize
  }
  await run('globalThis.play = await churn()')
  const before = await heapAfter(2000)
  const after = await heapAfter(100_000)
  await close()
  return after - before
}

async function inNode(name: string): Promise<number> {
  const script = join(import.meta.dirname, 'server/sample.ts')
  return Number(await run(root, process.execPath, '--expose-gc', script, name))
}

const row = (work: string, subject: string, bytes: number) => [
  work,
  subject,
  `${figure(Math.round(bytes / 1000) || 0)} kB`,
  within(bytes <= LIMIT, '1 MB'),
]

/** Nothing here is timed, so the subjects needn't take turns. */
const forEachSubject = (work: string, measure: (name: AppName) => Promise<number>) =>
  Promise.all(
    Object.entries(SUBJECTS).map(async ([name, subject]) =>
      row(work, subject, await measure(name as AppName)),
    ),
  )

/** What stays in the heap after work that should leave nothing. */
export async function leaks(): Promise<Report> {
  const rows = [
    ...(await inChromium((openApp) =>
      forEachSubject('100,000 rounds in Chromium', (name) => afterChurn(openApp, name)),
    )),
    ...(await forEachSubject('2,000 server renders', inNode)),
    row('100,000 handles, read and never watched', SUBJECTS.core, await inNode('unwatched')),
  ]
  return { head: ['after', 'through', 'heap growth', 'limit'], rows }
}
