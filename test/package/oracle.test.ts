// Keeps test/compat/programs honest: they must be code that compiles on TanStack Query.
import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { adapters, compile } from '../compat/adapters.js'
import { errorsOf, programsFor } from '../compat/programs.js'

test("each line of the programs compiles on one of TanStack's adapters at least", () => {
  const files = new Map(Object.keys(adapters).flatMap((name) => programsFor(name, 'theirs')))
  const program = compile(files)
  const copies = Map.groupBy(files.keys(), (path) => basename(path).split('.')[0])
  const lineOf = (error: string) => /:(\d+) /.exec(error)[1]

  const refusedByAll = [...copies.values()].flatMap((paths) => {
    const [first, ...others] = paths.map((path) => errorsOf(program, path))
    return first.filter((error) =>
      others.every((other) => other.map(lineOf).includes(lineOf(error))),
    )
  })
  expect(copies.get('queries')).toHaveLength(5)
  expect(refusedByAll).toEqual([])
})
