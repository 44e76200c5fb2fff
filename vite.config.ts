import { defineConfig, mergeConfig, type UserConfig } from 'vite'
import { angular, fromRoot, solid, sourceAliases } from './.config/frameworks.js'
import { testProjects } from './.config/projects.js'
import { atlasApi } from './playground/api/plugin.js'

/** Whether someone started Vite from a terminal, on a machine that can show a browser. */
function canOpenBrowser(): boolean {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env
  const hasScreen = process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME
  return Boolean(process.stdout.isTTY && (BROWSER || hasScreen))
}

async function playground(): Promise<UserConfig> {
  const frameworks = mergeConfig(await angular('playground/tsconfig.json'), await solid())
  return mergeConfig(frameworks, {
    root: fromRoot('playground'),
    cacheDir: fromRoot('node_modules/.cache/playground'),
    // Slow enough to watch.
    plugins: [atlasApi({ latency: 400, streamInterval: 2500 })],
    resolve: { alias: sourceAliases },
    server: {
      host: '127.0.0.1',
      // Under test, saving a file must not reload the page.
      ...(process.env.CI ? { watch: null } : { open: canOpenBrowser() }),
    },
  })
}

export default defineConfig(async ({ mode }) =>
  mode === 'test' ? { test: { projects: await testProjects() } } : playground(),
)
