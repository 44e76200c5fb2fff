'use client'

import { useEffect, useInsertionEffect, useSyncExternalStore } from 'react'
import {
  Follower,
  queriesOf,
  type AnyView,
  type Kind,
  type Leader,
  type ReaderOptions,
} from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { Store, type Output } from './store.js'
import { endWaits } from './suspense.js'

/** What a render made of its options. Later renders with the same options show it again. */
export interface Frame<TView> {
  view: TView
  output: Output
  isSubscribed: boolean
  /** The options of each query as they were given, but with the client's defaults. */
  queries: readonly ReaderOptions[]
  combine?: unknown
}

/** The state of one hook, for as long as its client stays the same. */
export class HookStore<TView extends AnyView> extends Store implements Leader<TView> {
  /** The frame that was last committed. A render that React throws away starts nothing. */
  shown: Frame<TView> | undefined
  readonly follower: Follower<TView>
  readonly client: QueryClient
  #first: TView | undefined
  #onMove: (() => void) | undefined

  constructor(kind: Pick<Kind<TView>, 'open'>, client: QueryClient) {
    super()
    this.follower = new Follower(kind, this)
    this.client = client
  }

  view(options: object): TView {
    const view = this.follower.view(this.client, options)
    if (!this.shown) this.#first = view
    return view
  }

  peek(): TView {
    return this.shown?.view ?? this.#first!
  }

  watch(notify: () => void): () => void {
    this.#onMove = notify
    return () => (this.#onMove = undefined)
  }

  commit(frame: Frame<TView>): void {
    if (frame.view !== this.shown?.view) this.#onMove?.()
    this.shown = frame
  }

  /** The frame on show, if it serves these options too. An inline `queryFn` is no difference. */
  reuse(queries: readonly ReaderOptions[], combine: unknown): Frame<TView> | undefined {
    const { shown } = this
    // One that isn't followed has to foresee its fetch anew.
    if (!shown || shown.view !== this.follower.followed || shown.combine !== combine) return
    const isSame =
      shown.queries.length === queries.length &&
      queries.every((options, index) => isAlike(shown.queries[index]!, options))
    return isSame ? shown : undefined
  }

  // StrictMode's rehearsal of an unmount aborts nothing: the reader is back within the same tick.
  protected override close(): void {
    super.close()
    this.follower.stop()
  }
}

function isAlike(before: ReaderOptions, now: ReaderOptions): boolean {
  // These functions may read anything that a render has changed, so each render asks them again.
  const { enabled, staleTime, refetchInterval } = now
  if ([enabled, staleTime, refetchInterval].some((option) => typeof option === 'function')) {
    return false
  }
  let name: keyof ReaderOptions
  for (name in now) {
    // `queryHash` stands for the key.
    if (name === 'queryKey' || before[name] === now[name]) continue
    const isInline = typeof before[name] === 'function' && typeof now[name] === 'function'
    if (name !== 'queryFn' || !isInline) return false
  }
  for (name in before) if (!(name in now)) return false
  return true
}

/** Has the component show `frame`, and follow it once it is committed. Gives the value to show. */
export function useFrame<TView extends AnyView>(
  store: HookStore<TView>,
  frame: Frame<TView>,
  queries = frame.queries,
  suspends = false,
): unknown {
  const { view, output, isSubscribed } = frame
  // React checks the version before it commits a transition, so no two readers show two moments.
  useSyncExternalStore(store.subscribe, output.version, output.version)
  // The earliest kind of effect, so that a child's effect fetches with this render's options.
  useInsertionEffect(() => {
    store.commit(frame)
    if (queries === frame.queries) return
    queriesOf(view).forEach(({ options }, index) => (options.queryFn = queries[index]!.queryFn))
  })
  useEffect(
    () => {
      store.listen(isSubscribed ? output : undefined)
      if (isSubscribed) store.follower.follow(view)
      else store.follower.stop()
      if (suspends) endWaits(queriesOf(view))
    },
    // A frame that is on show suspends again when it loses its data.
    [suspends ? {} : frame],
  )
  return output.signal.peek()
}
