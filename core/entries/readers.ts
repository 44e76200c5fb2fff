import { guard } from '../base/faults.js'
import { SmallSet } from '../base/small-set.js'
import type { Query } from './query.js'
import { staleTimeOf, type ReaderOptions } from './reader-options.js'

/** What an entry knows of someone who watches it. */
export interface QueryReader {
  readonly options: ReaderOptions
  shouldFetchOnWindowFocus(): boolean
  shouldFetchOnReconnect(): boolean
  /** For a reader that signals don't reach. Called at once after each change. */
  onQueryUpdate?(): void
  /** Told of a fetch that the entry has started for it, on focus or on reconnecting. */
  onRefetch?(outcome: Promise<unknown>): void
}

/** Those who watch one entry. A change or a refetch costs nothing for each that has signals. */
export class Readers extends SmallSet<QueryReader> {
  /** Those that have `onQueryUpdate`. */
  #listeners: SmallSet<QueryReader> | undefined
  /** Whether all so far had a `queryFn`, and a plain number as `staleTime`. That spares searching them. */
  areOrdinary = true

  override add(reader: QueryReader): boolean {
    if (reader.onQueryUpdate) (this.#listeners ??= new SmallSet()).add(reader)
    this.noteOptions(reader.options)
    return super.add(reader)
  }

  override delete(reader: QueryReader): boolean {
    this.#listeners?.delete(reader)
    return super.delete(reader)
  }

  /** Call it when a reader has taken other options. */
  noteOptions({ staleTime = 0, queryFn }: ReaderOptions): void {
    this.areOrdinary &&= typeof queryFn === 'function' && typeof staleTime === 'number'
  }

  /** Whether the options of any of them pass `test`. */
  some(test: (options: ReaderOptions) => unknown): boolean {
    return this.find(({ options }) => test(options)) !== undefined
  }

  /** Whether any of them finds `query` static. */
  someStatic(query: Query): boolean {
    return !this.areOrdinary && this.some((options) => staleTimeOf(options, query) === 'static')
  }

  /** Options that can fetch, of one of them: those with `queryFn` itself, if there are any. */
  optionsFor(queryFn: unknown): ReaderOptions | undefined {
    const own = typeof queryFn === 'function' && this.find((x) => x.options.queryFn === queryFn)
    return (own || this.find(({ options }) => typeof options.queryFn === 'function'))?.options
  }

  /** Tells the listeners of a change. */
  tell(): void {
    if (this.#listeners) for (const reader of this.#listeners.toArray()) guard(tell, reader)
  }
}

function tell(reader: QueryReader): void {
  reader.onQueryUpdate!()
}
