import { describeConformance } from '../../conformance/index.js'
import { adapterOf } from './adapter.js'
import { errors } from './errors.js'
import { keyRuns } from './key-runs.js'
import type { Kit } from './kit.js'
import { navigation } from './navigation.js'
import { results } from './results.js'
import { rows } from './rows.js'
import { stores } from './stores.js'
import { suspense } from './suspense.js'
import { transitions } from './transitions.js'

/** Declares the tests that hold on both versions of Solid. */
export function describeShared(name: string, kit: Kit): void {
  describeConformance(name, adapterOf(kit))
  for (const part of [results, suspense, errors, transitions, navigation, keyRuns, rows, stores])
    part(kit)
}
