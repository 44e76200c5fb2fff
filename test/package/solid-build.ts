// Builds solid-app/ as a user would: the packed package, one version of Solid, and Vite.
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { createApp, installedVersions } from '../support/package.js'
import type { respond } from './solid-app/server.js'

export const FLAVOURS = [
  {
    entry: 'solid',
    packages: ['solid-js', '@solidjs/web'],
    plugin: '@solidjs/vite-plugin',
    jsx: '@solidjs/web',
  },
  { entry: 'solid1', packages: ['solid-js1'], plugin: 'vite-plugin-solid', jsx: 'solid-js' },
]

const viteConfig = (plugin: string) => `
import solid from '${plugin}'

export default ({ isSsrBuild, mode }) => ({
  plugins: [solid({ ssr: true, dev: mode === 'development' })],
  ssr: { noExternal: true },
  build: {
    outDir: mode,
    emptyOutDir: false,
    minify: false,
    rolldownOptions: { input: isSsrBuild ? 'server.tsx' : 'browser.tsx', output: { entryFileNames: '[name].js' } },
  },
})
`

/** Installs the application, with no other version of Solid than the flavour's. */
export async function installSolidApp({ entry, packages, plugin, jsx }: (typeof FLAVOURS)[number]) {
  const app = await createApp({
    template: join(import.meta.dirname, 'solid-app'),
    dependencies: await installedVersions(...packages, plugin, 'vite'),
    files: { 'vite.config.js': viteConfig(plugin) },
  })
  await app.run('npm', 'pkg', 'set', `imports.#flavour=./${entry}/flavour.tsx`)

  return {
    ...app,
    checkTypes: () => app.run('tsc', '--jsxImportSource', jsx),
    /** Gives the browser's script, and the server's function. */
    async build(mode: 'development' | 'production') {
      for (const side of [[], ['--ssr']]) {
        await app.run(
          'env',
          `NODE_ENV=${mode}`,
          'node',
          'node_modules/vite/bin/vite.js',
          'build',
          '--mode',
          mode,
          ...side,
        )
      }
      const output = join(app.folder, mode)
      const server: { respond: typeof respond } = createRequire(import.meta.url)(
        join(output, 'server.js'),
      )
      return { ...server, script: await readFile(join(output, 'browser.js'), 'utf8') }
    },
  }
}
