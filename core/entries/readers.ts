import { report } from '../base/faults.js'
import { SmallSet } from '../base/small-set.js'
import type { Query } from './query.js'
import { staleTimeOf, type ReaderOptions } from './reader-options.js'

/** What an entry knows of someone who watches it. */
export interface QueryReader {
  readonly options: ReaderOptions
  /** An observer starts as it is subscribed to. Other readers may start a moment later. */
  readonly isObserver?: boolean
  shouldFetchOnWindowFocus(): boolean
  shouldFetchOnReconnect(): boolean
  /** For a reader that signals don't reach. Called at once after each change. */
  onQueryUpdate?(): void
}

/** Those who watch one entry. A change or a refetch costs nothing for each that has signals. */
export class Readers extends SmallSet<QueryReader> {
  /** Those that have `onQueryUpdate`. */
  #listeners: SmallSet<QueryReader> | undefined
  /** Whether any of them has had a `staleTime` that is no plain number. */
  #mayBeStatic = false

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
  noteOptions({ staleTime = 0 }: ReaderOptions): void {
    this.#mayBeStatic ||= typeof staleTime !== 'number'
  }

  /** Whether the options of any of them pass `test`. */
  some(test: (options: ReaderOptions) => unknown): boolean {
    return this.find(({ options }) => test(options)) !== undefined
  }

  /** Whether any of them finds `query` static. */
  someStatic(query: Query): boolean {
    return this.#mayBeStatic && this.some((options) => staleTimeOf(options, query) === 'static')
  }

  /** Tells the listeners of a change. */
  tell(): void {
    this.#listeners?.toArray().forEach(tellOne)
  }
}

function tellOne(reader: QueryReader): void {
  try {
    reader.onQueryUpdate!()
  } catch (error) {
    report(error)
  }
}
