// The result objects of React's hooks.
import {
  share,
  Snapshots,
  type Fields,
  type MutationView,
  type Subject,
} from '../../core/hosting/index.js'

type Select = (data: unknown) => unknown

/** A part of the data that `query.select` has taken. */
interface Part {
  select: Select
  value: unknown
}

/** Each render selects anew from a snapshot that lasts. Past this many, any new data is a change. */
const MOST_PARTS = 256

/** Snapshots that also have `select`, and are replaced when a selected part changes. */
export class QuerySnapshots extends Snapshots {
  /** Those of earlier renders count too: a memoized child shows its part without selecting again. */
  readonly #parts = new WeakMap<Fields, Part[]>()
  /** What the first call of `select` in a render last gave, then the second, and so on. */
  readonly #selected: unknown[] = []
  /** How many calls this render has made. */
  calls = 0
  /** `combine` may hand on the items of a list, and `select` would keep them from ever being equal. */
  readonly #isOfList: boolean

  constructor(isOfList: boolean) {
    super()
    this.#isOfList = isOfList
  }

  protected override extend(fields: Fields): void {
    const value = (select: Select): unknown => {
      const part = partOf(fields.data, select, this.#selected[this.calls])
      this.#selected[this.calls++] = part
      const parts = this.#parts.get(fields) ?? []
      if (parts.length < MOST_PARTS) parts.push({ select, value: part })
      this.#parts.set(fields, parts)
      return part
    }
    Object.defineProperty(fields, 'select', {
      value,
      configurable: true,
      enumerable: !this.#isOfList,
    })
  }

  protected override holds(fields: Fields, next: Fields, names: Iterable<string>): boolean {
    if (!super.holds(fields, next, names)) return false
    const parts = fields.data === next.data ? undefined : this.#parts.get(fields)
    if (!parts) return true
    const isSame = ({ select, value }: Part) => Object.is(partOf(next.data, select, value), value)
    try {
      return parts.length < MOST_PARTS && parts.every(isSame)
    } catch {
      // The error is for the component, when it selects from the next snapshot.
      return false
    }
  }
}

function partOf(data: unknown, select: Select, last: unknown): unknown {
  return data === undefined ? undefined : share(last, select(data))
}

/** Snapshots that have both ways to start a mutation. */
export class MutationSnapshots extends Snapshots {
  protected override fieldsOf(view: Subject): Fields {
    const { mutate, mutateAsync } = (view as MutationView).reader
    return { ...view.result(), mutate, mutateAsync }
  }
}
