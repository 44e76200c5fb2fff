// Where a part that stands beside the core can follow data through the entries of every client.
import { Pipe, Point } from '../base/point.js'
import type { Layer } from './layer.js'
import type { AnyMutation } from './mutation.js'
import type { AnyQuery } from './query.js'

/** Told as a request leaves. `page` is how many pages its run has so far. */
export const requesting = /* @__PURE__ */ new Point<[query: AnyQuery, page: number]>()

/** Data on its way into an entry: an answer, a write, or the edit of a layer that has settled. */
export const incoming = /* @__PURE__ */ new Pipe<[query: AnyQuery, origin: Origin]>()

export type Origin = 'answer' | 'write' | Layer

/** An entry's data on its way to the readers, with its optimistic edits in it. */
export const outgoing = /* @__PURE__ */ new Pipe<[query: AnyQuery]>()

/** Told when an entry comes, goes, or has new state or options. */
export const entryChanged = /* @__PURE__ */ new Point<[query: AnyQuery]>()

/** Told when a layer is made, when its mutation succeeds, and when it ends. */
export const layerMoved = /* @__PURE__ */ new Point<[layer: Layer]>()

/** Told of a mutation's answer, before its callbacks are. */
export const answered = /* @__PURE__ */ new Point<[mutation: AnyMutation, answer: unknown]>()
