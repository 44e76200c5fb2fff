import { computed, type ReadonlySignal } from '@preact/signals-core'
import { mistake } from '../base/faults.js'
import { replaceEqualDeep } from '../base/sharing.js'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type { QueryObserverOptions } from '../types/index.js'
import { Reader } from './reader.js'
import type { Readable, Source } from './source.js'
import type { Result } from './result.js'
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
  /** Each query's result. The array is new only when one of them is. */
  readonly results: ReadonlySignal<Result[]>
  /** What `combine` makes of them, structurally shared, or else the results themselves. */
  readonly combined: ReadonlySignal<unknown>
  readonly #throwers: View[]

  constructor(reader: ListReader, views: View[], combine: ListOptions['combine'], last: Memory) {
    this.reader = reader
    this.views = views
    this.#throwers = views.filter((view) => view.options.throwOnError)
    const items = views.map((view) => computed(() => view.reader.resultOf(view, 0)))
    const groups = inGroups(items)
    let isFirst = true
    this.results = computed(() => {
      const results = ([] as Result[]).concat(...groups.map((group) => group.value))
      // Later runs follow a change of an item, so only the first can equal what was last shown.
      const isSame =
        isFirst &&
        results.length === last.results?.length &&
        results.every((result, index) => result === last.results![index])
      isFirst = false
      return isSame ? last.results! : (last.results = results)
    })
    this.combined = combine
      ? computed(
          () =>
            (last.combined = replaceEqualDeep(last.combined, combine(this.results.value as never))),
        )
      : this.results
  }

  /** A list has the one field, whatever its name. */
  read(): unknown {
    return this.combined.value
  }

  errorToThrow(): { error: unknown } | undefined {
    for (const view of this.#throwers) {
      const thrown = view.errorToThrow()
      if (thrown) return thrown
    }
    return undefined
  }
}

/** A computed checks every source when one changes. In groups, a long list checks few of them. */
function inGroups<T>(items: ReadonlySignal<T>[]): ReadonlySignal<T[]>[] {
  const size = Math.ceil(Math.sqrt(items.length))
  return Array.from({ length: size }, (_, index) => {
    const group = items.slice(index * size, (index + 1) * size)
    return computed(() => group.map((item) => item.value))
  })
}

/** What a list last showed, so that its next view keeps the identities. */
interface Memory {
  results?: Result[]
  combined?: unknown
}

/** Reads a changing list of queries. A key that stays in the list keeps its reader. */
export class ListReader implements Source<ListOptions, ListView> {
  latest: { peek(): ListView } | undefined
  watchedAt = 0
  readonly client: QueryClient
  readonly #last: Memory = {}
  /** The readers that it follows. While it isn't live, those of the last view that was made. */
  #readers: Reader[] = []
  #isLive = false

  constructor(client: QueryClient) {
    this.client = client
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
      const watchedAt = this.#isLive ? 0 : this.watchedAt
      this.#isLive = true
      this.#readers = views.map((view) => view.reader)
      // The new ones start first, so that a key which only changed hands keeps its fetch.
      for (const view of views) {
        view.reader.watchedAt = watchedAt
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
