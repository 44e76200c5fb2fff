import { defineConfig, mergeConfig, type UserConfig } from 'vite'
import { angular, fromRoot, solid, sourceAliases } from './.config/frameworks.js'
import { testProjects } from './.config/projects.js'
import { atlasApi } from './playground/api/plugin.js'

async function playground(): Promise<UserConfig> {
  const frameworks = mergeConfig(await angular('playground/tsconfig.json'), await solid())
  return mergeConfig(frameworks, {
    root: fromRoot('playground'),
    plugins: [atlasApi()],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1' },
  })
}

export default defineConfig(async ({ mode }) =>
  mode === 'test' ? { test: { projects: await testProjects() } } : playground(),
)
