// sigquery's peers must not fail an install, whatever frameworks an application has.
import { expect, onTestFinished, test } from 'vitest'
import { createApp } from '../support/package.js'

const tanstack = (version: string, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [`@tanstack/${name}`, version]))
const angular = (version: string) => ({
  ...tanstack('5.107.1', 'angular-query-experimental'),
  '@angular/common': version,
  '@angular/core': version,
})
const react = tanstack('5.108.9', 'react-query', 'react-query-devtools')

// The devtools of each adapter bring Solid 1.9.
const NEIGHBOURS = {
  'Angular 22': angular('22.3.4'),
  'Angular 17, which is too old for our binding': angular('^17'),
  'React 19': { ...react, react: '19.3.1' },
  'React 18': { ...react, react: '18.3.1' },
  Solid: { ...tanstack('5.107.1', 'solid-query', 'solid-query-devtools'), 'solid-js': '1.9.21' },
  Svelte: { ...tanstack('6.4.7', 'svelte-query', 'svelte-query-devtools'), svelte: '5.61.1' },
  Vue: {
    ...tanstack('5.108.0', 'vue-query'),
    ...tanstack('6.4.1', 'vue-query-devtools'),
    vue: '3.5.48',
  },
}

// Resolving is what can fail, and needs no download.
const files = { '.npmrc': 'package-lock-only=true\n' }

async function resolvedBeside(dependencies): Promise<string[]> {
  const app = await createApp({ dependencies, files })
  onTestFinished(app.remove)
  return JSON.parse(await app.run('npm', 'query', '*')).map(({ name }) => name)
}

test.each(Object.entries(NEIGHBOURS))(
  "it installs beside TanStack's adapter and devtools for %s",
  async (_, dependencies) => {
    const names = await resolvedBeside(dependencies)
    expect(names).toEqual(expect.arrayContaining(['sigquery', '@tanstack/query-devtools']))
  },
)

test('it installs beside old frameworks that it is not used with, and adds none', async () => {
  const names = await resolvedBeside({ react: '^16', rxjs: '^6', svelte: '^4', vue: '^2' })
  expect(names.filter((name) => /^(sigquery$|solid-js|@solidjs|@angular)/.test(name))).toEqual([
    'sigquery',
  ])
})
