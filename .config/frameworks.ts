// What Vite needs to run each framework against the source. Compilers are imported on demand, as
// loading them all takes seconds.
import { fileURLToPath } from 'node:url'
import type { Alias, UserConfig } from 'vite'
import tsconfig from '../tsconfig.json' with { type: 'json' }

export const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** Points each public import at its source. */
export const sourceAliases: Alias[] = Object.entries(tsconfig.compilerOptions.paths).flatMap(
  ([name, paths]) =>
    paths.map((path) => ({ find: new RegExp(`^${name}$`), replacement: fromRoot(path) })),
)

/** Angular's compiler takes the files in our `angular` folders, and leaves the rest to Vite. */
export async function angular(project: string): Promise<UserConfig> {
  const { default: plugin } = await import('@analogjs/vite-plugin-angular')
  const files = /\/(bindings|playground|test)\/angular\/.*\.ts/
  return {
    plugins: [
      plugin({
        tsconfig: fromRoot(project),
        workspaceRoot: fromRoot(''),
        transformFilter: (_code, id) => files.test(id),
      }),
    ],
    oxc: { exclude: [files, /\.js$/] },
  }
}

export async function solid({ ssr = false } = {}): Promise<UserConfig> {
  const { default: plugin } = await import('@solidjs/vite-plugin')
  return { plugins: [plugin({ ssr, solid: { hydratable: ssr } })] }
}

/** Solid 1.9 is installed as `solid-js1`, beside Solid 2. */
export async function solid1({ ssr = false } = {}): Promise<UserConfig> {
  const { default: plugin } = await import('vite-plugin-solid')
  return {
    plugins: [plugin({ ssr, hot: false })],
    resolve: { alias: [{ find: /^solid-js(?=\/|$)/, replacement: 'solid-js1' }] },
  }
}

export async function react(): Promise<UserConfig> {
  return { oxc: { jsx: { runtime: 'automatic' } } }
}

export async function vue(): Promise<UserConfig> {
  const { default: plugin } = await import('@vitejs/plugin-vue')
  return { plugins: [plugin()] }
}

export async function svelte(): Promise<UserConfig> {
  const { svelte: plugin } = await import('@sveltejs/vite-plugin-svelte')
  return { plugins: [plugin({ configFile: false })] }
}
