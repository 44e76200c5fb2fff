import { globSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { mergeConfig, type UserConfig } from 'vite'
import type { TestProjectConfiguration, ViteUserConfig } from 'vitest/config'
import {
  angular,
  fromRoot,
  react,
  solid,
  solid1,
  sourceAliases,
  svelte,
  vue,
} from './frameworks.js'

type TestOptions = NonNullable<ViteUserConfig['test']>
type Project = [test: TestOptions, vite?: () => Promise<UserConfig>]

const testsIn = (folder: string, suffix = 'test') => [`test/${folder}/**/*.${suffix}.{ts,tsx}`]

/** Only `*.test-d.ts` files must be free of type errors: other tests need no annotations. */
function typeTests(folder: string): TestOptions['typecheck'] {
  const include = testsIn(folder, 'test-d')
  const enabled = globSync(include, { cwd: fromRoot('.') }).length > 0
  const tsconfig = `test/${folder}/tsconfig.types.json`
  return { enabled, include, tsconfig, ignoreSourceErrors: true }
}

const inDom = (folder: string, more?: TestOptions): TestOptions => ({
  environment: 'happy-dom',
  include: [...testsIn(folder), `test/${folder}/**/*.test.svelte.ts`],
  exclude: testsIn(folder, 'server.test'),
  typecheck: typeTests(folder),
  ...more,
})

const onServer = (folder: string, more?: TestOptions): TestOptions => ({
  environment: 'node',
  include: testsIn(folder, 'server.test'),
  ...more,
})

/** For tests that compile, install or drive a browser. The limit only catches a hang. */
const slow = (folder: string, more?: TestOptions): TestOptions => ({
  include: testsIn(folder),
  testTimeout: 600_000,
  hookTimeout: 600_000,
  ...more,
})

/** Aliases reach only into the packages that Vite loads itself. */
const inline = (...packages: RegExp[]): TestOptions => ({ server: { deps: { inline: packages } } })

const extend = (load: () => Promise<UserConfig>, more: UserConfig) => async () =>
  mergeConfig(await load(), more)

const coreFolders = '{core,differential,offline,playground,tanstack,store}'
// Testing Library unmounts after each test only where it finds the hooks as globals.
const withTestingLibrary: TestOptions = { exclude: [], globals: true }
const angularTests = () => angular('test/angular/tsconfig.json')
const react18Alias = { find: /^react(-dom)?(?=\/|$)/, replacement: '$&18' }
const compatAlias = { find: /^@tanstack\/query-core$/, replacement: fromRoot('core/compat.ts') }

const projects: Record<string, Project> = {
  core: [{ include: testsIn(coreFolders), typecheck: typeTests('core') }],
  angular: [
    inDom('angular', { exclude: [], pool: 'forks', setupFiles: ['test/angular/setup.ts'] }),
    angularTests,
  ],
  solid: [inDom('solid'), solid],
  'solid-server': [onServer('solid'), () => solid({ ssr: true })],
  solid1: [inDom('solid1', inline(/solid-js/, /solid-query/)), solid1],
  'solid1-server': [onServer('solid1', inline(/solid-js/)), () => solid1({ ssr: true })],
  react: [inDom('react', withTestingLibrary), react],
  react18: [
    inDom('react', {
      ...withTestingLibrary,
      typecheck: {},
      setupFiles: ['test/react/18/setup.ts'],
    }),
    extend(react, { resolve: { alias: [react18Alias] } }),
  ],
  vue: [inDom('vue', { exclude: [] }), vue],
  svelte: [
    inDom('svelte'),
    extend(svelte, { resolve: { conditions: ['browser', 'development'] } }),
  ],
  'svelte-server': [onServer('svelte'), svelte],
  compat: [
    inDom('compat', { ...withTestingLibrary, ...inline(/@tanstack\//) }),
    extend(react, { resolve: { alias: [compatAlias] } }),
  ],
  docs: [slow('docs')],
  package: [slow('package')],
  apps: [
    slow('apps', {
      // The folders beside these files are applications, and may have tests of their own.
      include: ['test/apps/*.test.ts'],
      fileParallelism: false,
      globalSetup: ['test/support/require-chromium.ts'],
    }),
  ],
  browser: [
    slow('browser', { fileParallelism: false, globalSetup: ['test/support/require-chromium.ts'] }),
  ],
}

/** Vitest would start every project's compiler before it applied `--project`. */
function wantedProjects() {
  const { values } = parseArgs({
    options: { project: { type: 'string', multiple: true } },
    strict: false,
  })
  const names = values.project ?? []
  const narrowed = names.length > 0 && names.every((name) => String(name) in projects)
  return Object.entries(projects).filter(([name]) => !narrowed || names.includes(name))
}

/** One Vitest project for each way of compiling and running tests. */
export function testProjects(): Promise<TestProjectConfiguration[]> {
  return Promise.all(
    wantedProjects().map(async ([name, [test, vite]]) => {
      const shared: ViteUserConfig = {
        resolve: { alias: sourceAliases },
        test: { name, restoreMocks: true, setupFiles: ['test/support/setup.ts'] },
      }
      return {
        extends: false,
        ...mergeConfig(mergeConfig(shared, { test }), (await vite?.()) ?? {}),
      }
    }),
  )
}
