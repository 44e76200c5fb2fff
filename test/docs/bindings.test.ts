// Runs the binding of docs/bindings.md, as it stands on the page, through the conformance suite.
import { mkdir, mkdtemp, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { effect, signal } from '@preact/signals-core'
import { afterAll } from 'vitest'
import type { Adapter } from '../conformance/adapter.js'
import { collections } from '../conformance/collections.js'
import { commands } from '../conformance/commands.js'
import { mutations } from '../conformance/mutations.js'
import { queries } from '../conformance/queries.js'
import { writeFiles } from '../support/package.js'
import { root } from '../support/process.js'
import { extract } from './blocks.js'
import { read } from './pages.js'

// As deep in the repository as a binding's folder is, so that its imports are found.
await mkdir(join(root, '.vitest'), { recursive: true })
const folder = await mkdtemp(join(root, '.vitest/binding-'))
afterAll(() => rm(folder, { recursive: true }))
await writeFiles(folder, { 'index.ts': extract('bindings', read('docs/bindings.md'))[0]!.code })
const binding = await import(join(folder, 'index.ts'))

const adapter: Adapter = {
  provider: 'provide',
  act: (step) => step(),
  mount({ client, primitive, options, select, render, ...component }) {
    const input = signal(component.input)
    const readInput = () => input.value
    const scope = binding.provide(client)
    const use = binding[`use${primitive[0]!.toUpperCase()}${primitive.slice(1)}`]
    const result = use(scope, () => options(readInput))
    const whole = select ? result.select(select) : result
    const isMethod = (name: string) => /^(refetch|fetch\w+Page|mutate\w*|reset)$/.test(name)
    const show = (name?: string) =>
      !name ? whole() : isMethod(name) ? result[name] : result[name]()
    scope.ends.push(effect(() => render(show, readInput)))
    return {
      setInput: (value) => (input.value = value),
      unmount: () => scope.ends.forEach((end: () => void) => end()),
    }
  },
}

for (const part of [queries, collections, mutations, commands]) part(adapter)
