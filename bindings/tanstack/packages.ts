// The packages of TanStack Query that have a stand-in.

export interface Replaced {
  name: string
  /**
   * The stand-in's version, which satisfies the peer ranges of all that it covers. No release has it:
   * Yarn 1 would take the two for one package, and leave the files of either in the other's place.
   */
  version: string
  /** The releases that it can take the place of. */
  covers: string
  /** The releases of an adapter that run on our core, where `--core` leaves it. */
  keeps?: string
  /** For each of the package's import paths, the one of sigquery that it re-exports. */
  entries: Record<string, string>
  /** The framework, and the versions of it that our binding runs on. */
  framework?: { name: string; range: string }
  /** What the real package brings along and our binding loads, with its range. */
  companions?: Record<string, string>
}

export const SIGNALS = '@preact/signals-core'

const VERSION_5 = { version: '5.108.999', covers: '5.0 - 5.108' }

// The first adapters of version 5 hand `combine` to the core in a way that it has since dropped.
const ADAPTER_5 = { ...VERSION_5, keeps: '5.17 - 5.108' }

export const CORE: Replaced = {
  name: '@tanstack/query-core',
  ...VERSION_5,
  entries: { '.': 'sigquery/compat' },
}

export const ADAPTERS: Replaced[] = [
  {
    name: '@tanstack/angular-query-experimental',
    ...ADAPTER_5,
    entries: {
      '.': 'sigquery/compat/angular',
      './inject-queries-experimental': 'sigquery/compat/angular/queries',
      './devtools': 'sigquery/angular/devtools',
      './devtools/production': 'sigquery/angular/devtools/production',
      './devtools-panel': 'sigquery/angular/devtools',
      './devtools-panel/production': 'sigquery/angular/devtools/production',
    },
    framework: { name: '@angular/core', range: '>=21' },
    companions: { '@tanstack/query-devtools': '^5.107.1' },
  },
  {
    name: '@tanstack/react-query',
    ...ADAPTER_5,
    entries: { '.': 'sigquery/compat/react' },
    framework: { name: 'react', range: '>=18' },
  },
  {
    name: '@tanstack/solid-query',
    ...ADAPTER_5,
    entries: { '.': 'sigquery/compat/solid' },
    framework: { name: 'solid-js', range: '^1.9' },
  },
  {
    name: '@tanstack/svelte-query',
    version: '6.4.999',
    covers: '6.0 - 6.4',
    keeps: '5.17 - 6.4',
    entries: { '.': 'sigquery/compat/svelte' },
    framework: { name: 'svelte', range: '^5.25' },
  },
  {
    name: '@tanstack/vue-query',
    ...ADAPTER_5,
    entries: { '.': 'sigquery/compat/vue' },
    framework: { name: 'vue', range: '^3.5' },
  },
]

export const REPLACED = [CORE, ...ADAPTERS]
