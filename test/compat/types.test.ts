// @vitest-environment node
// The programs in programs/ are written for TanStack's adapters, and must compile on our bindings.
import { expect, test } from 'vitest'
import { adapters, compile } from './adapters.js'
import { errorsOf, programsFor } from './programs.js'

const names = Object.keys(adapters)
const filesOf = (name) => [...programsFor(name, 'binding'), ...programsFor(name, 'standIn')]
const program = compile(new Map(names.flatMap(filesOf)))

test.each(names)(
  "what is written for TanStack's %s adapter compiles on the binding, and on the stand-in",
  (name) => {
    expect(filesOf(name).flatMap(([path]) => errorsOf(program, path))).toEqual([])
  },
  120_000,
)
