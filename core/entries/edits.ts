import { guard } from '../base/faults.js'
import { areEqual, shareAs } from '../base/sharing.js'
import { moment, resolve } from '../base/values.js'
import type { QueryState } from '../types/index.js'
import { showsChange } from './changes.js'
import type { Layer } from './layer.js'
import { incoming } from './points.js'
import type { Query } from './query.js'

interface Edit {
  readonly layer: Layer
  readonly update: unknown
  /** The data on either side of it, when it was last applied. */
  before?: unknown
  after?: unknown
  /** The confirmed data already shows it, so applying it would do so twice. */
  isAbsorbed?: boolean
  /** An answer came while its mutation was at the server, and may or may not have held it. */
  isInDoubt?: boolean
}

/** The optimistic edits over one entry's confirmed data, oldest first. */
export class Edits {
  readonly #query: Query
  #list: Edit[] = []
  /** The last result, and the confirmed data that it came from. */
  #applied: { base: unknown; data: unknown } | undefined

  constructor(query: Query) {
    this.#query = query
  }

  /** `state` as readers see it. */
  over(state: QueryState): QueryState {
    if (!this.#applied || this.#applied.base !== state.data) {
      const edited = this.#list.reduce((data, edit) => this.#apply(edit, data), state.data)
      this.#applied = { base: state.data, data: this.#keepShown(edited) }
    }
    const { data } = this.#applied
    const status = state.status === 'pending' && data !== undefined ? 'success' : state.status
    return { ...state, data, status }
  }

  add(layer: Layer, update: unknown): void {
    insertByRank(this.#list, { layer, update })
    this.refresh()
  }

  /** Takes away the edits of failed mutations, and turns settled ones into confirmed data. */
  refresh(): void {
    const query = this.#query
    this.#keep((edit) => edit.layer.phase !== 'failed')
    let { data } = query.confirmed
    // Only from the bottom, since an edit above a pending one may build on it.
    while (this.#list[0]?.layer.phase === 'settled') {
      const edit = this.#list.shift()!
      data = incoming.pass(this.#apply(edit, data), query, edit.layer)
    }
    if (this.#list.length === 0) {
      query.edits = undefined
      data = this.#keepShown(data)
    }
    const status = query.confirmed.status === 'pending' && data !== undefined && 'success'
    query.setState(data === query.confirmed.data ? {} : status ? { data, status } : { data })
    if (!query.edits) query.rest()
  }

  /** Notes that the mutation of `layer` succeeded. Says whether to ask the server how it went. */
  confirm(layer: Layer): boolean {
    const { fetcher } = this.#query
    fetcher.editedAt = moment()
    fetcher.editedTime = Date.now()
    return this.#list.some((edit) => edit.layer === layer && edit.isInDoubt)
  }

  /**
   * Prepares for an answer, which was requested after every success so far. If it only adds a page,
   * the older pages still need the edits that succeeded.
   */
  meetAnswer(answer: unknown, addsPage = false): void {
    const first = this.#list.find((edit) => !edit.isAbsorbed)
    // Edits of one place, as of a counter, can only be recognised together.
    const together = this.#list.map(
      (edit) => !edit.isAbsorbed && showsChange(first!.before, edit.after, answer),
    )
    const absorbed = this.#list.slice(0, together.lastIndexOf(true) + 1)
    this.#keep((edit) => addsPage || !edit.layer.hasSucceeded)
    let data = answer
    for (const edit of this.#list) {
      edit.isInDoubt ||= edit.layer.phase === 'sent'
      edit.isAbsorbed =
        edit.layer.phase !== 'unsent' && (absorbed.includes(edit) || mayHold(data, edit))
      data = this.#apply(edit, data)
    }
  }

  /** Prepares for a write. One from a mutation's own callback takes the place of its edits. */
  meetWrite(data: unknown): void {
    this.#keep(
      ({ layer, before, after }) =>
        !layer.isSpeaking && !(layer.hasSucceeded && showsChange(before, after, data)),
    )
  }

  /** Prepares for data that owes nothing to the old, and so replaces what succeeded. */
  dropSucceeded(): void {
    this.#keep((edit) => !edit.layer.hasSucceeded)
  }

  #keep(test: (edit: Edit) => boolean): void {
    this.#list = this.#list.filter(test)
    this.#applied = undefined
  }

  #apply(edit: Edit, data: unknown): unknown {
    if (edit.isAbsorbed) return data
    // An updater is pure. Running all of them for each new edit would cost the square of their number.
    if ('after' in edit && edit.before === data) return edit.after
    const edited = guard(() => resolve(edit.update, data))
    edit.before = data
    return (edit.after = edited === undefined ? data : shareAs(true, data, edited))
  }

  #keepShown(data: unknown): unknown {
    const { options, signals } = this.#query
    return shareAs(options.structuralSharing !== false, signals.current.data, data)
  }
}

/** Puts `edit` above the others of its layer and of lower ones, and gives the list back. */
export function insertByRank<T extends { readonly layer: Layer }>(list: T[], edit: T): T[] {
  let index = list.length
  while (index > 0 && list[index - 1]!.layer.rank > edit.layer.rank) index--
  list.splice(index, 0, edit)
  return list
}

/** Whether `data` has the edit in it already, as far as one can tell. */
function mayHold(data: unknown, { before, after, update }: Edit): boolean {
  if (!areEqual(before, after)) return showsChange(before, after, data)
  // It found nothing to change so far, which leaves no evidence. It is held back, unless applying
  // it twice does no harm. Nobody has seen it yet, so nothing flickers.
  return !guard(() => {
    const once = resolve(update, data)
    return once !== undefined && areEqual(once, resolve(update, once))
  })
}
