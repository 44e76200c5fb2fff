import type { Revision } from '../base/revision.js'
import { resolve } from '../base/values.js'
import { seed, withSeed } from '../entries/query-state.js'
import type { Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type { QueryState } from '../types/index.js'
import { selection, type Selection, type Shown } from './selection.js'

/**
 * What a view shows in place of its entry's data: a selection, a placeholder, or `initialData` that
 * has yet to be written. Each is worked out once, and given as the outcome of a `Selection`.
 */
export class Display {
  readonly #options: ReaderOptions
  readonly #shown: Shown
  #selected: Selection | undefined
  #placeholder: Selection | undefined
  #seeded: QueryState | undefined

  constructor(options: ReaderOptions, shown: Shown = {}) {
    this.#options = options
    this.#shown = shown
  }

  /** The display for other options. For the same entry, it keeps all that still holds. */
  next(options: ReaderOptions, isSameEntry: boolean): Display {
    const next = new Display(options, this.#shown)
    if (!isSameEntry || options.select !== this.#options.select) return next
    next.#selected = this.#selected
    if (options.placeholderData === this.#options.placeholderData) {
      next.#placeholder = this.#placeholder
    }
    return next
  }

  /** The entry has data, so a later placeholder starts afresh. */
  dropPlaceholder(): void {
    this.#placeholder = undefined
  }

  /** `select` of the entry's data. The caller depends on that alone, and not on the data. */
  selected(query: Query): unknown {
    return (this.#selected ??= this.#select(dataOfEntry, query)).value
  }

  /** `select` of `data`, which the entry doesn't have yet. */
  foreseen(data: unknown): unknown {
    return this.#select(() => data).value
  }

  /** `select` of the placeholder. `previous` is the last entry that had data for this reader. */
  placeholder(previous: Query | undefined, removals: Revision): unknown {
    return (this.#placeholder ??= this.#select(() => {
      if (previous) removals.track()
      const source = previous?.place === 'removed' ? undefined : previous
      // It stays as it was last seen, unless it holds an optimistic edit that may have to vanish, or
      // rows that must stay in step.
      const state =
        source?.edits || source?.options.entities ? source.signals : source?.signals.current
      return resolve(this.#options.placeholderData, state?.data, source)
    })).value
  }

  /** `state` with the `initialData` that is about to be written. */
  seed(state: QueryState): QueryState {
    return withSeed(state, (this.#seeded ??= seed(this.#options)))
  }

  #select(read: (source: Query) => unknown, source?: Query): Selection {
    return selection(read, this.#options, this.#shown, source)
  }
}

function dataOfEntry(query: Query): unknown {
  return query.isGone ? undefined : query.signals.data
}
