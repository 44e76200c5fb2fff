import { computed, signal, type ReadonlySignal } from '@preact/signals-core'
import { replaceEqualDeep } from '../base/sharing.js'
import { soon } from '../base/transaction.js'
import { resolve } from '../base/values.js'
import type { ListView } from '../handles/list-reader.js'
import type { View } from '../handles/view.js'
import type { NotifyOnChangeProps } from '../types/index.js'

type Fields = Record<string, unknown>
type Select = (data: unknown) => unknown

/** A part of the data that `select` has taken. */
interface Part {
  select: Select
  value: unknown
}

/** One result, and what has been selected from it. */
interface Snapshot {
  fields: Fields
  parts: Part[]
  /** What the caller gets: `fields`, behind a proxy that notes each read. */
  face: object
}

/**
 * Results as plain objects, for one caller that compares them by identity. A snapshot is replaced
 * only when a field that the caller has ever read changes. Until then its other fields are kept up
 * to date in place, so whichever is read next agrees with the rest.
 */
export class Snapshots {
  readonly #read = new Set<string>()
  readonly #hasReadStaleness = signal(false)
  /** What the first call of `select` on a snapshot last gave, then the second, and so on. */
  readonly #selected: unknown[] = []

  /** Snapshots of what `get` gives. `watched` may name other fields than those that were read. */
  of(get: () => object, watched?: NotifyOnChangeProps, selects = false): ReadonlySignal<object> {
    let last: Snapshot | undefined
    return computed(() => {
      const next = get() as Fields
      const names = resolve(watched) ?? [...this.#read]
      if (last && isCurrent(last, next, names === 'all' ? Object.keys(next) : names)) {
        Object.assign(last.fields, next)
      } else {
        last = this.#take(next)
        if (selects) last.fields.select = this.#selectorOf(last)
      }
      return last.face
    })
  }

  /** Snapshots of a query's result, which also have `select`. */
  ofQuery(view: View): ReadonlySignal<object> {
    return this.of(() => this.#resultOf(view), view.options.notifyOnChangeProps, true)
  }

  /** What `combine` makes of a list, or else an array with a snapshot of each result. */
  ofList(list: ListView): ReadonlySignal {
    if (list.combined !== list.results) return list.combined
    // Whoever has the array and has read nothing from it must be waiting for any change at all.
    const unread = (): 'all' | undefined => (this.#read.size === 0 ? 'all' : undefined)
    const items = list.views.map((view) =>
      this.of(() => this.#resultOf(view), view.options.notifyOnChangeProps ?? unread),
    )
    return computed(() => items.map((item) => item.value))
  }

  #resultOf(view: View): object {
    return view.result(this.#hasReadStaleness.value ? 0 : undefined)
  }

  #take(fields: Fields): Snapshot {
    const face = new Proxy(fields, {
      get: (_, name: string) => {
        if (Object.hasOwn(fields, name) && !this.#read.has(name)) {
          this.#read.add(name)
          // Not at once: the caller may be rendering, and a write could wake it.
          if (name === 'isStale') soon(() => (this.#hasReadStaleness.value = true))
        }
        return fields[name]
      },
    })
    return { fields, parts: [], face }
  }

  #selectorOf({ fields, parts }: Snapshot): (select: Select) => unknown {
    return (select) => {
      const value = partOf(fields.data, select, this.#selected[parts.length])
      this.#selected[parts.length] = value
      parts.push({ select, value })
      return value
    }
  }
}

function isCurrent({ fields, parts }: Snapshot, next: Fields, names: readonly string[]): boolean {
  if (names.some((name) => name in next && !Object.is(fields[name], next[name]))) return false
  if (fields.data === next.data) return true
  try {
    return parts.every(({ select, value }) => Object.is(partOf(next.data, select, value), value))
  } catch {
    // The error is for the caller, when it selects from the next snapshot.
    return false
  }
}

function partOf(data: unknown, select: Select, last: unknown): unknown {
  return data === undefined ? undefined : replaceEqualDeep(last, select(data))
}
