import { computed, signal, untracked, type ReadonlySignal } from '@preact/signals-core'
import { soon } from '../base/transaction.js'
import { resolve } from '../base/values.js'
import type { NotifyOnChangeProps } from '../types/index.js'

/** A result as a plain object. */
export type Fields = Record<string, unknown>

/** The view of a query or of a mutation. */
export interface Subject {
  readonly reader: object
  readonly options: object & { queryHash?: string }
  result(late?: number): object
}

interface Snapshot {
  view: Subject
  fields: Fields
  /** What the caller gets: `fields`, behind a proxy that notes each read. */
  face: object
}

/**
 * Results as plain objects, for one caller that compares them by identity. A snapshot is replaced
 * only when its key changes, or a field that the caller has ever read. Until then its other fields
 * are kept up to date in place, so whichever is read next agrees with the rest.
 */
export class Snapshots {
  readonly #read = new Set<string>()
  /** Watching staleness takes a deadline, so it begins only when someone cares. */
  readonly #hasReadStaleness = signal(false)
  /** Each reader's latest, which its next view starts from. */
  readonly #latest = new WeakMap<object, Snapshot>()

  /** Snapshots of the result of `view`. `watched` may name other fields than those that were read. */
  of(view: Subject, watched?: NotifyOnChangeProps): ReadonlySignal<object> {
    let last = this.#latest.get(view.reader)
    if (last?.view.options.queryHash !== view.options.queryHash) last = undefined
    return computed(() => {
      const next = this.fieldsOf(view)
      const names = resolve(watched) ?? this.#read
      if (last && this.holds(last.fields, next, names === 'all' ? Object.keys(next) : names)) {
        Object.assign(last.fields, next)
        last.view = view
      } else {
        this.#latest.set(view.reader, (last = this.#take(view, next)))
      }
      return last.face
    })
  }

  /** For `watched`. Whoever has a list's results, and has read nothing from them, awaits any change. */
  readonly allIfUnread = (): 'all' | undefined => (this.#read.size === 0 ? 'all' : undefined)

  protected fieldsOf(view: Subject): Fields {
    return view.result(this.#hasReadStaleness.value ? 0 : undefined) as Fields
  }

  /** Whether the snapshot that has `fields` can stand for `next` too. */
  protected holds(fields: Fields, next: Fields, names: Iterable<string>): boolean {
    for (const name of names) if (name in next && !Object.is(fields[name], next[name])) return false
    return true
  }

  /** May add members to a new snapshot. */
  protected extend?(fields: Fields, view: Subject): void

  #take(view: Subject, fields: Fields): Snapshot {
    const get = (_: Fields, name: string): unknown => {
      if (!this.#read.has(name) && Object.hasOwn(fields, name)) {
        this.#read.add(name)
        if (name === 'isStale') this.#watchStaleness(snapshot)
      }
      return fields[name]
    }
    const snapshot = { view, fields, face: new Proxy(fields, { get }) }
    this.extend?.(fields, view)
    return snapshot
  }

  #watchStaleness({ view, fields }: Snapshot): void {
    fields.isStale = untracked(() => view.result() as Fields).isStale
    // Not at once: the caller may be rendering, and a write could wake it.
    soon(() => (this.#hasReadStaleness.value = true))
  }
}
