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

/** What we want: the core as a multiple of the peer, and the gzipped bytes that a part adds. */
const TARGET = { core: 1.15, binding: 2000, entities: 4000 }

/** What a test holds, in gzipped bytes. The core misses its target: lower this as it shrinks. */
export const BUDGET = { core: 19_000, binding: TARGET.binding, entities: 5000 }

/** The files of what the peer doesn't have. Without them the core can't run, but can be weighed. */
const ADDITIONS = ['layer', 'streams', 'schema', 'checks', 'query-index', 'scheduler']

const bundlePeer = () => bundle(root, '@tanstack/query-core', 'QueryClient, QueryObserver')

const kB = (bytes: number) => `${(bytes / 1000).toFixed(2)} kB`

export async function size(): Promise<Report> {
  const { gzipped: peer } = await bundlePeer()
  const { gzipped: core } = await bundle(root, 'sigquery', CORE)
  const { gzipped: whole } = await bundle(root, 'sigquery', CORE, [])
  const cut = [SIGNALS, ...ADDITIONS.map((file) => `*/${file}.js`)]
  const { gzipped: bare } = await bundle(root, 'sigquery', CORE, cut)
  const ofPeer = (bytes: number) => `${(bytes / peer).toFixed(2)}× TanStack's`
  const against = (bytes: number, limit: number) => within(bytes <= limit, kB(limit))
  const rows = [
    ["TanStack's `QueryClient, QueryObserver`", kB(peer), '', '', ''],
    [
      `\`${CORE}\``,
      kB(core),
      ofPeer(core),
      within(core <= peer * TARGET.core, `${TARGET.core}×`),
      against(core, BUDGET.core),
    ],
    [
      `the same with \`${SIGNALS}\``,
      kB(whole),
      ofPeer(whole),
      within(whole < peer, 'the aim of 1×'),
      '',
    ],
    ['the same without the signals and our additions', kB(bare), ofPeer(bare), '', ''],
  ]
  for (const [from, names] of Object.entries(BINDINGS)) {
    const { gzipped } = await bundle(root, from, names)
    const added = gzipped - core
    const limits = [TARGET.binding, BUDGET.binding].map((limit) => against(added, limit))
    rows.push([`\`${names}\` from \`${from}\``, kB(gzipped), `adds ${kB(added)}`, ...limits])
  }
  const { gzipped } = await bundle(root, 'sigquery', WITH_ENTITIES)
  const limits = [TARGET.entities, BUDGET.entities].map((limit) => against(gzipped - core, limit))
  rows.push([`\`${WITH_ENTITIES}\``, kB(gzipped), `adds ${kB(gzipped - core)}`, ...limits])
  return { head: ['import', 'gzipped', 'compared', 'target', 'budget'], rows }
}

// `node test/bench/size.ts [module] [names]` shows which files the bytes come from.
if (import.meta.main) {
  const [from = 'sigquery', names = BINDINGS[from as keyof typeof BINDINGS] ?? CORE] =
    process.argv.slice(2)
  const { gzipped, files } = await bundle(root, from, names)
  for (const [path, bytes] of files) console.log(String(bytes).padStart(6), path)
  console.log(`${gzipped} bytes gzipped, beside the peer's ${(await bundlePeer()).gzipped}`)
}
