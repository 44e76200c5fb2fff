import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, type Plugin } from 'esbuild'
import { root } from '../support/process.ts'
import { within, type Report } from './figures.ts'

const SIGNALS = '@preact/signals-core'
const FRAMEWORKS = ['@angular/*', 'rxjs', 'solid-js', '@solidjs/*', 'react', 'vue', 'svelte']

/**
 * Solid's builds for a browser export `isServer` as false, so Vite drops the binding's server half.
 * Here Solid is external and its value unknown, so the import makes way for a `define`.
 */
const solidInBrowser: Plugin = {
  name: 'solid-in-browser',
  setup: (bundler) =>
    bundler.onLoad({ filter: /solid.runtime\d\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/(?<=import \{[^}]*)\bisServer\b,?/, ''),
    })),
}

/** What an application in `folder` ships for importing `names`, without its framework. */
export async function bundle(folder: string, from: string, names: string, external = [SIGNALS]) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from '${from}'`, resolveDir: folder },
    nodePaths: [join(root, 'node_modules')],
    // Otherwise the repository's `paths` would lead to the source, not to the built package.
    tsconfigRaw: {},
    external: [...FRAMEWORKS, ...external],
    // As the frameworks' own builders do for a browser.
    define: {
      'process.env.NODE_ENV': '"production"',
      ngDevMode: 'false',
      ngServerMode: 'false',
      isServer: 'false',
    },
    plugins: [solidInBrowser],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    metafile: true,
  })
  const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs)
  return {
    code: outputFiles[0]!.text,
    gzipped: gzipSync(outputFiles[0]!.contents, { level: 9 }).length,
    /** The minified bytes that each file contributes, largest first. */
    files: new Map(
      inputs
        .map(([path, input]) => [path.replace(/.*\bdist\//, ''), input.bytesInOutput] as const)
        .filter(([, bytes]) => bytes > 0)
        .sort((a, b) => b[1] - a[1]),
    ),
  }
}

export const CORE = 'QueryClient, createQuery'

export const WITH_ENTITIES = `${CORE}, entity, createEntity`

/** The least that an application imports to run a query in each framework with a budget. */
export const BINDINGS = {
  'sigquery/angular': 'QueryClient, provideTanStackQuery, injectQuery',
  'sigquery/solid': 'QueryClient, QueryClientProvider, useQuery',
  'sigquery/solid1': 'QueryClient, QueryClientProvider, useQuery',
}

const WHOLE_APP = `${BINDINGS['sigquery/angular']}, injectInfiniteQuery, injectMutation`

/** What we want, in gzipped bytes: the core, and what entities add to it. */
const TARGET = { core: 19_000, entities: 4000 }

/** What a test holds, so that nothing grows unseen. Lower these as the code shrinks. */
export const BUDGET = { core: 22_700, binding: 5000, entities: 5000 }

type Import = [from: string, names: string]

const PEER: Import = ['@tanstack/query-core', 'QueryClient, QueryObserver']
const ANGULAR_PEER = '@tanstack/angular-query-experimental'

const inBinding = (from: keyof typeof BINDINGS): Import => [from, BINDINGS[from]]

const IMPORTS: [title: string, ours: Import, theirs?: Import][] = [
  ['the client and a query', ['sigquery', CORE], PEER],
  ['the same with `entity` and `createEntity`', ['sigquery', WITH_ENTITIES]],
  [
    'Angular: the client and a query',
    inBinding('sigquery/angular'),
    [ANGULAR_PEER, BINDINGS['sigquery/angular']],
  ],
  [
    'Angular: the client, a query, pages and a mutation',
    ['sigquery/angular', WHOLE_APP],
    [ANGULAR_PEER, WHOLE_APP],
  ],
  [
    'Solid 1.9: the client and a query',
    inBinding('sigquery/solid1'),
    ['@tanstack/solid-query', BINDINGS['sigquery/solid1']],
  ],
  ['Solid 2: the client and a query', inBinding('sigquery/solid')],
]

const weigh = async ([from, names]: Import, external?: string[]) =>
  (await bundle(root, from, names, external)).gzipped

const kB = (bytes: number) => `${(bytes / 1000).toFixed(1)} kB`

export async function size(): Promise<Report> {
  const core = await weigh(['sigquery', CORE])
  const targets: Record<string, number> = {
    [CORE]: TARGET.core,
    [WITH_ENTITIES]: core + TARGET.entities,
  }
  const rows: string[][] = []
  for (const [title, ours, theirs] of IMPORTS) {
    const [bytes, target] = [await weigh(ours), targets[ours[1]]]
    rows.push([
      title,
      theirs ? kB(await weigh(theirs)) : '',
      kB(bytes),
      kB(await weigh(ours, [])),
      target ? within(bytes <= target, kB(target)) : '',
    ])
  }
  return { head: ['imports', 'TanStack', 'sigquery', 'with the signals', 'target'], rows }
}

// `node test/bench/size.ts [module] [names]` shows which files the bytes come from.
if (import.meta.main) {
  const [from = 'sigquery', names = BINDINGS[from as keyof typeof BINDINGS] ?? CORE] =
    process.argv.slice(2)
  const { gzipped, files } = await bundle(root, from, names)
  for (const [path, bytes] of files) console.log(String(bytes).padStart(6), path)
  console.log(`${gzipped} bytes gzipped, beside the peer's ${await weigh(PEER)}`)
}
