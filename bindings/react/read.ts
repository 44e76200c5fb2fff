'use client'

// The hooks behind the typed ones. A render reads from a view of its own options.
import type { ReadonlySignal } from '@preact/signals-core'
import { useContext, useMemo } from 'react'
import {
  defaultEach,
  failuresOf,
  ListReader,
  MUTATION,
  queriesOf,
  seedEntry,
  type AnyView,
  type Kind,
  type ListOptions,
  type ListView,
  type MutationView,
  type ReaderOptions,
  type View,
} from '../../core/hosting/index.js'
import type { QueryClient, QueryObserverOptions } from '../../core/index.js'
import { IsRestoringContext, useQueryClient } from './context.js'
import { keepingErrors, ResetsContext, type Resets } from './errors.js'
import { HookStore, useFrame } from './hook-store.js'
import { MutationSnapshots, QuerySnapshots } from './snapshots.js'
import { Output, writeInRender } from './store.js'
import { isMissing, suspending, waitForAll } from './suspense.js'
import type { Subscribable } from './types.js'

const SUSPENDED = Symbol()

export function useReader(
  kind: Kind<View>,
  given: object,
  queryClient: QueryClient | undefined,
  suspends = false,
): unknown {
  const client = useQueryClient(queryClient)
  const { store, snapshots } = useMemo(
    () => ({ store: new HookStore<View>(kind, client), snapshots: new QuerySnapshots(false) }),
    [client],
  )
  const options = client.defaultQueryOptions(given as QueryObserverOptions)
  snapshots.calls = 0
  return useViews(store, [options], options as Subscribable, suspends, ([amended]) => {
    const view = store.view(amended!)
    return { view, result: snapshots.of(view, options.notifyOnChangeProps) }
  })
}

export function useList(
  options: ListOptions & Subscribable,
  queryClient: QueryClient | undefined,
  suspends = false,
): unknown {
  const client = useQueryClient(queryClient)
  const { store, snapshots } = useMemo(() => {
    const snapshots = new QuerySnapshots(true)
    const open = (): ListReader => new ListReader(client, snapshots)
    return { store: new HookStore<ListView>({ open }, client), snapshots }
  }, [client])
  snapshots.calls = 0
  return useViews(store, defaultEach(client, options.queries), options, suspends, (queries) => {
    const view = store.view({ ...options, queries })
    return { view, result: view.shown, input: view.snapshots }
  })
}

export function useMutationResult(options: object, queryClient?: QueryClient): unknown {
  const client = useQueryClient(queryClient)
  const { store, snapshots } = useMemo(
    () => ({
      store: new HookStore<MutationView>(MUTATION, client),
      snapshots: new MutationSnapshots(),
    }),
    [client],
  )
  const view = store.view(options)
  const result = snapshots.of(view)
  const output = new Output(() => unlessFailed(view, result), store.shown?.output)
  return useFrame(store, { view, output, isSubscribed: true, queries: [] })
}

/** Shows one query or a list. `open` makes the view of the amended options, if a new one is needed. */
function useViews<TView extends AnyView>(
  store: HookStore<TView>,
  queries: ReaderOptions[],
  { subscribed = true, combine }: Subscribable & Pick<ListOptions, 'combine'>,
  suspends: boolean,
  open: (amended: ReaderOptions[]) => {
    view: TView
    result: ReadonlySignal
    input?: ReadonlySignal
  },
): unknown {
  const resets = useContext(ResetsContext)
  const isSubscribed = !useContext(IsRestoringContext) && subscribed
  let frame = isSubscribed && store.reuse(queries, combine)
  if (!frame) {
    const { view, result, input } = open(
      queries.map((options) => amend(store.client, options, resets, isSubscribed, suspends)),
    )
    const get = (): unknown => {
      if (!suspends) return unlessFailed(view, result, resets.at)
      // Each is asked, so that one's failure doesn't wait for another's answer.
      return queriesOf(view).filter(isMissing).length > 0 ? SUSPENDED : result.value
    }
    const output = new Output(get, store.shown?.output, input)
    frame = { view, output, isSubscribed, queries, combine }
  }
  const shown = useFrame(store, frame, queries, suspends)
  // Thrown, because `use` wants the same promises again from a render that no longer needs them.
  if (shown === SUSPENDED) throw waitForAll(queriesOf(frame.view).filter(isMissing))
  return shown
}

/** A copy of the options, as the reader gets them. */
function amend(
  client: QueryClient,
  given: ReaderOptions,
  resets: Resets,
  isSubscribed: boolean,
  suspends: boolean,
): ReaderOptions {
  // A view that won't be followed must not show the fetch that following would start.
  const options = { ...(suspends ? suspending(given) : given), subscribed: isSubscribed }
  if (isSubscribed) writeInRender(() => seedEntry(client, options))
  return keepingErrors(options, resets)
}

function unlessFailed(view: AnyView, result: ReadonlySignal, resetAt = 0): unknown {
  const [failure] = failuresOf(view, resetAt)
  if (failure) throw failure.error
  return result.value
}
