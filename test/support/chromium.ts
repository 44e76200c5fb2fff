import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Browser, type BrowserContext } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

/** The browser that CHROMIUM_PATH names, or else the first on the PATH. */
export function findChromium(): string {
  const { CHROMIUM_PATH, PATH = '' } = process.env
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
  const found = candidates.find((path) => existsSync(path))
  if (found) return found
  throw new Error(
    `Found no Chromium ${CHROMIUM_PATH ? `at ${CHROMIUM_PATH}` : 'on the PATH'}. Install it ` +
      '(on Debian: apt-get install chromium), or set CHROMIUM_PATH to a Chromium or Chrome program.',
  )
}

/** Starts a headless browser that makes no requests of its own. */
export function launchChromium(args: string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      ...args,
    ],
  })
}

/**
 * Opens a page, and collects its warnings, errors and uncaught exceptions in `problems`.
 * Pages of one context share their storage, as tabs do.
 */
export async function openPage(owner: Browser | BrowserContext, url: string) {
  const page = await owner.newPage()
  const problems: string[] = []
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message))
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text())
  })
  await page.goto(url)
  return { page, problems }
}
