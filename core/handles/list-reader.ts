import { computed, type ReadonlySignal } from '@preact/signals-core'
import { mistake } from '../base/faults.js'
import { share } from '../base/sharing.js'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type { QueryObserverOptions } from '../types/index.js'
import { Reader } from './reader.js'
import type { Readable, Source } from './source.js'
import { Snapshots } from './snapshots.js'
import type { View } from './view.js'

/** The options of a list of queries. */
export interface ListOptions {
  queries: readonly object[]
  combine?: (results: never) => unknown
}

/** The options of each query, with the client's defaults. */
export function defaultEach(client: QueryClient, queries: readonly object[]): ReaderOptions[] {
  if (!Array.isArray(queries)) throw mistake('queries', queries, 'Pass an array of query options.')
  return queries.map((options: QueryObserverOptions) => client.defaultQueryOptions(options))
}

/** For each of `wanted`, the first of `readers` that has its key and isn't taken yet. */
export function pairByKey<T extends { options: { queryHash?: string } }>(
  readers: readonly T[],
  wanted: readonly ReaderOptions[],
): (T | undefined)[] {
  const spare = new Map<string | undefined, T[]>()
  for (const reader of readers) {
    const twins = spare.get(reader.options.queryHash)
    if (twins) twins.push(reader)
    else spare.set(reader.options.queryHash, [reader])
  }
  return wanted.map(({ queryHash }) => spare.get(queryHash)?.shift())
}

/** A list of queries under one set of options. One answer recomputes one item. */
export class ListView implements Readable {
  readonly reader: ListReader
  readonly views: readonly View[]
  /** What `combine` makes of the results, structurally shared, if there is such a function. */
  readonly combined: ReadonlySignal | undefined
  readonly #last: Memory
  readonly #throwers: View[]
  #results: ReadonlySignal<object[]> | undefined
  #snapshots: ReadonlySignal<object[]> | undefined

  constructor(reader: ListReader, views: View[], combine: ListOptions['combine'], last: Memory) {
    this.reader = reader
    this.views = views
    this.#last = last
    this.#throwers = views.filter((view) => view.options.throwOnError)
    this.combined =
      combine &&
      computed(() => {
        const combined = combine(this.snapshots.value as never)
        return (last.combined = share(last.combined, combined))
      })
  }

  /** Each query's result. The array is new only when a field changes that was read from any of them. */
  get snapshots(): ReadonlySignal<object[]> {
    const snapshots = (this.#last.snapshots ??= new Snapshots())
    return (this.#snapshots ??= this.#gather((view) => {
      const watched = this.combined ? undefined : view.options.notifyOnChangeProps
      return snapshots.of(view, watched ?? snapshots.allIfUnread)
    }))
  }

  /** What a component shows. */
  get shown(): ReadonlySignal {
    return this.combined ?? this.snapshots
  }

  /** A list has the one field, whatever its name: what `combine` makes, or else the whole results. */
  read(): unknown {
    if (this.combined) return this.combined.value
    this.#results ??= this.#gather((view) => computed(() => view.reader.resultOf(view, 0)))
    return this.#results.value
  }

  errorToThrow(): { error: unknown } | undefined {
    for (const view of this.#throwers) {
      const thrown = view.errorToThrow()
      if (thrown) return thrown
    }
    return undefined
  }

  /** An array of each query's item, which is new only when one of them is. */
  #gather(itemOf: (view: View) => ReadonlySignal<object>): ReadonlySignal<object[]> {
    const last = this.#last
    const all = joined(this.views.map(itemOf))
    let isFirst = true
    return computed(() => {
      const items = all.value
      // Later runs follow a change of an item, so only the first can equal what was last shown.
      const isSame =
        isFirst &&
        items.length === last.items?.length &&
        items.every((item, index) => item === last.items![index])
      isFirst = false
      return isSame ? last.items! : (last.items = items)
    })
  }
}

/** The most sources that one computed of a list has. */
const FAN_OUT = 12

/**
 * The values of `items`. A computed checks every source when one changes, so they hang from a tree.
 * Its leaves fill in one array, since copying that is quicker than joining their parts.
 */
function joined<T>(items: ReadonlySignal<T>[]): ReadonlySignal<T[]> {
  const values = items.map(() => undefined as T)
  const branch = (start: number, end: number): ReadonlySignal => {
    const size = Math.ceil((end - start) / FAN_OUT)
    if (size <= 1) {
      return computed(() => {
        for (let index = start; index < end; index++) values[index] = items[index]!.value
        return {}
      })
    }
    const parts: ReadonlySignal[] = []
    for (let from = start; from < end; from += size) {
      parts.push(branch(from, Math.min(from + size, end)))
    }
    return computed(() => parts.map((part) => part.value))
  }
  const root = branch(0, items.length)
  return computed(() => root.value && values.slice())
}

/** What a list last showed, so that its next view keeps the identities. */
interface Memory {
  items?: object[]
  snapshots?: Snapshots
  combined?: unknown
}

/** Reads a changing list of queries. A key that stays in the list keeps its reader. */
export class ListReader implements Source<ListOptions, ListView> {
  latest: { peek(): ListView } | undefined
  readonly client: QueryClient
  readonly #last: Memory
  /** The readers that it follows. While it isn't live, those of the last view that was made. */
  #readers: Reader[] = []
  #isLive = false

  /** A binding gives its own `snapshots` if its results have more members. */
  constructor(client: QueryClient, snapshots?: Snapshots) {
    this.client = client
    this.#last = { snapshots }
  }

  view({ queries, combine }: ListOptions): ListView {
    const wanted = defaultEach(this.client, queries)
    const views = pairByKey(this.#readers, wanted).map((reader = new Reader(this.client), index) =>
      reader.view(wanted[index]!),
    )
    if (!this.#isLive) this.#readers = views.map((view) => view.reader)
    return new ListView(this, views, combine, this.#last)
  }

  follow({ views }: ListView): void {
    transact(() => {
      const before = this.#readers
      this.#isLive = true
      this.#readers = views.map((view) => view.reader)
      // The new ones start first, so that a key which only changed hands keeps its fetch.
      for (const view of views) {
        view.reader.follow(view)
      }
      const kept = new Set(this.#readers)
      for (const reader of before) if (!kept.has(reader)) reader.stop()
    })
  }

  stop(): void {
    this.#isLive = false
    transact(() => this.#readers.forEach((reader) => reader.stop()))
  }
}
