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
  readonly query?: { readonly state: unknown }
  read(name: string): unknown
  result(late?: number): object
}

interface Snapshot {
  view: Subject
  fields: Fields
  /** What the caller gets: `fields`, behind a proxy that notes each read. */
  face: object
  /** If present, only these fields and the data are known to be up to date. */
  checked?: Iterable<string>
}

/**
 * Results as plain objects, for one caller that compares them by identity. A snapshot is replaced
 * only when its key changes, or a field that the caller has ever read. Until then its other fields
 * are brought up to date in place, so whichever is read next agrees with the rest.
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
      const names = resolve(watched) ?? this.#read
      if (last?.view === view && names !== 'all' && this.#stands(last, names)) {
        last.checked = [...names]
        return last.face
      }
      const next = this.fieldsOf(view)
      if (last && this.holds(last.fields, next, names === 'all' ? Object.keys(next) : names)) {
        Object.assign(last.fields, next)
        last.view = view
        last.checked = undefined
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

  /** Whether the data and the named fields are as they were. It is quicker than a whole result. */
  #stands({ view, fields }: Snapshot, names: Iterable<string>): boolean {
    if (!view.query || !Object.is(fields.data, view.read('data'))) return false
    for (const name of names) {
      const value = fields[name]
      if (typeof value !== 'function' && !Object.is(value, view.read(name))) return false
    }
    // Any other field may be read from now on, and must then be followed.
    void [view.query.state, this.#hasReadStaleness.value]
    return true
  }

  #refresh(snapshot: Snapshot, checked: Iterable<string>): void {
    const { view, fields } = snapshot
    const next = untracked(() => this.fieldsOf(view))
    snapshot.checked = undefined
    // Otherwise it is about to be replaced, and until then must not mix two moments.
    if (this.holds(fields, next, checked)) Object.assign(fields, next)
  }

  #take(view: Subject, fields: Fields): Snapshot {
    const get = (_: Fields, name: string): unknown => {
      if (snapshot.checked) this.#refresh(snapshot, snapshot.checked)
      if (!this.#read.has(name) && Object.hasOwn(fields, name)) {
        this.#read.add(name)
        if (name === 'isStale') this.#watchStaleness(snapshot)
      }
      return fields[name]
    }
    const snapshot: Snapshot = { view, fields, face: new Proxy(fields, { get }) }
    this.extend?.(fields, view)
    return snapshot
  }

  #watchStaleness({ view, fields }: Snapshot): void {
    fields.isStale = untracked(() => view.result() as Fields).isStale
    // Not at once: the caller may be rendering, and a write could wake it.
    soon(() => (this.#hasReadStaleness.value = true))
  }
}
