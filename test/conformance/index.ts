import { describe } from 'vitest'
import { activity } from './activity.js'
import type { Adapter } from './adapter.js'
import { collections } from './collections.js'
import { commands } from './commands.js'
import { entities } from './entities.js'
import { failures } from './failures.js'
import { lifetimes } from './lifetimes.js'
import { mutations } from './mutations.js'
import { queries } from './queries.js'
import { waits } from './waits.js'

export type { Adapter, Component, Primitive } from './adapter.js'
export { Book } from './entities.js'

const PARTS = [
  queries,
  lifetimes,
  collections,
  mutations,
  activity,
  commands,
  failures,
  waits,
  entities,
]

/** Declares the tests of the behaviour that all bindings share. */
export function describeConformance(name: string, adapter: Adapter): void {
  describe(`${name} conforms`, () => {
    for (const part of PARTS) part(adapter)
  })
}
