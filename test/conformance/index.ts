import { describe } from 'vitest'
import { activity } from './activity.js'
import type { Adapter } from './adapter.js'
import { collections } from './collections.js'
import { lifetimes } from './lifetimes.js'
import { mutations } from './mutations.js'
import { queries } from './queries.js'

export type { Adapter, Component, Primitive } from './adapter.js'

/** Declares the tests of the behaviour that all bindings share. */
export function describeConformance(name: string, adapter: Adapter): void {
  describe(`${name} conforms`, () => {
    for (const part of [queries, lifetimes, collections, mutations, activity]) part(adapter)
  })
}
