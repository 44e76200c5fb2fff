// Production builds of the applications in apps/, and Chromium pages that run them.
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Browser } from 'playwright-core'
import { build, mergeConfig, type Rolldown, type UserConfig } from 'vite'
import { react, solid, solid1, svelte, vue } from '../../.config/frameworks.ts'
import { launchChromium, openPage } from '../support/chromium.ts'

const folder = join(import.meta.dirname, 'apps')
const built = (name: string) => fileURLToPath(import.meta.resolve(name))

async function angular(): Promise<UserConfig> {
  const { default: plugin } = await import('@analogjs/vite-plugin-angular')
  const component = /\/apps\/angular\.ts/
  const transformFilter = (_code: string, id: string) => component.test(id)
  return {
    plugins: [plugin({ tsconfig: join(folder, 'tsconfig.json'), jit: false, transformFilter })],
    oxc: { exclude: [component, /\.m?js$/] },
  }
}

type App = [entry: string, aliases: Record<string, string>, compiler?: () => Promise<UserConfig>]

const apps = {
  core: ['core.ts', { sigquery: built('sigquery') }],
  angular: ['angular.ts', { 'sigquery/angular': built('sigquery/angular') }, angular],
  angularPeer: [
    'angular.ts',
    { 'sigquery/angular': '@tanstack/angular-query-experimental' },
    angular,
  ],
  solid1: ['solid.tsx', { 'sigquery/solid1': built('sigquery/solid1') }, solid1],
  solid1Peer: ['solid.tsx', { 'sigquery/solid1': '@tanstack/solid-query' }, solid1],
  solid: [
    'solid.tsx',
    { 'sigquery/solid1': built('sigquery/solid'), 'solid-js/web': '@solidjs/web' },
    solid,
  ],
  react: ['react.tsx', { 'sigquery/react': built('sigquery/react') }, react],
  reactPeer: ['react.tsx', { 'sigquery/react': '@tanstack/react-query' }, react],
  vue: ['vue/main.ts', { 'sigquery/vue': built('sigquery/vue') }, vue],
  vuePeer: ['vue/main.ts', { 'sigquery/vue': '@tanstack/vue-query' }, vue],
  svelte: ['svelte/main.ts', { 'sigquery/svelte': built('sigquery/svelte') }, svelte],
  sveltePeer: ['svelte/main.ts', { 'sigquery/svelte': '@tanstack/svelte-query' }, svelte],
} satisfies Record<string, App>

export type AppName = keyof typeof apps

async function compile([entry, alias, compiler]: App): Promise<string> {
  const config: UserConfig = {
    root: folder,
    logLevel: 'error',
    resolve: { alias },
    build: {
      write: false,
      target: 'es2022',
      rolldownOptions: { input: join(folder, entry), output: { format: 'iife' } },
    },
  }
  const result = await build({
    ...mergeConfig(config, (await compiler?.()) ?? {}),
    configFile: false,
  })
  return (result as Rolldown.RolldownOutput).output[0].code
}

const scripts: Partial<Record<AppName, string>> = {}

async function open(browser: Browser, name: AppName) {
  const content = (scripts[name] ??= await compile(apps[name]))
  const { page, problems } = await openPage(browser, 'about:blank')
  await page.addScriptTag({ content })
  return {
    devtools: await page.context().newCDPSession(page),
    run: (code: string) => page.evaluate(`(async () => { ${code} })()`),
    async close() {
      await page.close()
      if (problems.length > 0) throw new Error(`The ${name} page reported: ${problems.join('\n')}`)
    },
  }
}

export type OpenApp = (name: AppName) => ReturnType<typeof open>

/** Runs `task` with a browser. Each application that it opens gets a fresh process. */
export async function inChromium<T>(task: (openApp: OpenApp) => Promise<T>): Promise<T> {
  const browser = await launchChromium()
  try {
    return await task((name) => open(browser, name))
  } finally {
    await browser.close()
  }
}
