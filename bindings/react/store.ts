'use client'

// Where the core meets React: reads go through an external store, and work starts in effects.
import { computed, type ReadonlySignal } from '@preact/signals-core'
import { useEffect, useInsertionEffect, useMemo, useState, useSyncExternalStore } from 'react'
import { Snapshots, soon, Tap, type Readable, type Source } from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import { useQueryClient } from './context.js'

let isRendering = false

/** Writes to a client from a render. Other components hear of it afterwards, as React demands. */
export function writeInRender(task: () => void): void {
  isRendering = true
  try {
    task()
  } finally {
    isRendering = false
  }
}

/**
 * The value of `get`, which reads signals. The component renders again when it changes or throws.
 * React checks it before it commits a transition, so no two components show different moments.
 */
export function useRead<T>(get: () => T, isSubscribed = true, onServer?: T): T {
  const value: ReadonlySignal<T> = computed(get)
  const peek = (): T => value.peek()
  const subscribe = (onChange: () => void): (() => void) => {
    if (!isSubscribed) return noop
    const tap = new Tap(() => (isRendering ? soon(onChange) : onChange()))
    try {
      tap.read(() => value.value)
    } catch {
      // React looks again after subscribing, and has the next render throw it.
    }
    return () => tap.close()
  }
  return useSyncExternalStore(subscribe, peek, onServer === undefined ? peek : () => onServer)
}

/** One source for the component, for as long as its client stays the same. */
export function useSource<T>(open: (client: QueryClient) => T, given?: QueryClient): T {
  const client = useQueryClient(given)
  return useMemo(() => open(client), [client])
}

/** Has `source` follow the view of each render that is committed. Other renders start nothing. */
export function useFollow<TView extends Readable>(
  source: Source<never, TView>,
  view: TView,
  isSubscribed = true,
): void {
  // The earliest kind of effect, so that a child's effect refetches with this render's options.
  useInsertionEffect(() => {
    source.latest = { peek: () => view }
  })
  useEffect(() => {
    if (isSubscribed) source.follow(view)
  })
  // StrictMode's rehearsal of an unmount aborts nothing: the source is back within the same tick.
  useEffect(() => (isSubscribed ? () => source.stop() : undefined), [source, isSubscribed])
}

/** Remembers which fields the component has read. */
export function useSnapshots(): Snapshots {
  return useState(() => new Snapshots())[0]
}
