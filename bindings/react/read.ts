'use client'

// The hooks behind the typed ones. Each render makes a view of its own options, and reads from that.
import type { ReadonlySignal } from '@preact/signals-core'
import { useContext, useEffect } from 'react'
import {
  defaultEach,
  ListReader,
  type ListOptions,
  type Readable,
  type Reader,
  type ReaderOptions,
  type View,
} from '../../core/hosting/index.js'
import type { QueryClient, QueryObserverOptions } from '../../core/index.js'
import { IsRestoringContext, useQueryClient } from './context.js'
import { useKeptErrors } from './errors.js'
import { useFollow, useRead, useSnapshots, useSource } from './store.js'
import { endWaits, isMissing, suspending, waitFor } from './suspense.js'
import type { Subscribable } from './types.js'

const SUSPENDED = Symbol()

export function useReader(
  open: (client: QueryClient) => Reader,
  given: object,
  client: QueryClient | undefined,
  suspends = false,
): unknown {
  const reader = useSource(open, client)
  const options = reader.client.defaultQueryOptions(given as QueryObserverOptions)
  const view = reader.view(useAmendment(suspends)(options))
  const isSubscribed = useSubscribed(options as Subscribable, [view])
  useFollow(reader, view, isSubscribed)
  return useResult(useSnapshots().ofQuery(view), view, isSubscribed, suspends ? [view] : undefined)
}

export function useList(
  options: ListOptions & Subscribable,
  given: QueryClient | undefined,
  suspends = false,
): unknown {
  const client = useQueryClient(given)
  const reader = useSource((opened) => new ListReader(opened), client)
  const queries = defaultEach(client, options.queries).map(useAmendment(suspends))
  const view = reader.view({ ...options, queries })
  const isSubscribed = useSubscribed(options, view.views)
  useFollow(reader, view, isSubscribed)
  return useResult(
    useSnapshots().ofList(view),
    view,
    isSubscribed,
    suspends ? view.views : undefined,
  )
}

/** The value of `result`, unless there is an error to throw, or one of `awaited` has no data. */
export function useResult(
  result: ReadonlySignal,
  view: Readable,
  isSubscribed = true,
  awaited?: readonly View[],
): unknown {
  const shown = useRead(() => {
    // Each is asked, so that one's failure doesn't wait for another's answer.
    if (awaited?.filter(isMissing).length) return SUSPENDED
    const thrown = !awaited && view.errorToThrow()
    if (thrown) throw thrown.error
    return result.value
  }, isSubscribed)
  useEffect(() => awaited && endWaits(awaited))
  // Thrown, because `use` wants the same promises again from a render that no longer needs them.
  if (shown === SUSPENDED) throw Promise.race(awaited!.filter(isMissing).map(waitFor))
  return shown
}

function useAmendment(suspends: boolean): (options: ReaderOptions) => ReaderOptions {
  const keepErrors = useKeptErrors()
  return (options) => keepErrors(suspends ? suspending(options) : options)
}

function useSubscribed({ subscribed = true }: Subscribable, views: readonly View[]): boolean {
  const isSubscribed = !useContext(IsRestoringContext) && subscribed
  // A view that won't be followed must not show the fetch that following would start.
  if (!isSubscribed) for (const view of views) view.aheadSince = 0
  return isSubscribed
}
