import { transact } from '../base/transaction.js'
import { moment } from '../base/values.js'
import type { OptimisticLayer, QueryFilters, QueryKey } from '../types/index.js'
import { Edits } from './edits.js'
import type { Home } from './home.js'
import { layerMoved } from './points.js'
import type { Query } from './query.js'

/** One mutation's optimistic edits, over any number of entries. */
export class Layer implements OptimisticLayer {
  /** How far its mutation has come. It is `settled` once the callbacks of a success have run. */
  phase: 'unsent' | 'sent' | 'succeeded' | 'settled' | 'failed' = 'unsent'
  /** One of the mutation's callbacks is running, so a write now is the mutation's own. */
  isSpeaking = false
  /** The entries that it edits. */
  readonly queries = new Set<Query>()

  readonly home: Home
  /** Its edits lie together, above those of every lower rank. */
  readonly rank: number
  /** The entries whose data may hold an edit twice, or not at all. */
  #inDoubt: Query[] = []

  constructor(home: Home, rank = moment()) {
    this.home = home
    this.rank = rank
    layerMoved.ask(this)
  }

  get hasSucceeded(): boolean {
    return this.phase === 'succeeded' || this.phase === 'settled'
  }

  setQueryData = (queryKey: QueryKey, update: unknown): void => {
    transact(() => this.#edit(this.home.entryFor(queryKey), update))
  }

  setQueriesData = (filters: QueryFilters, update: unknown): void => {
    transact(() => {
      for (const query of this.home.queries.match(filters)) this.#edit(query, update)
    })
  }

  succeed(): void {
    this.phase = 'succeeded'
    layerMoved.ask(this)
    this.#inDoubt = [...this.queries].filter((query) => query.edits?.confirm(this))
  }

  /** Ends the layer: its edits become confirmed data, or vanish. */
  end(phase: 'settled' | 'failed'): void {
    this.phase = phase
    const run = this.#inDoubt.length > 0 ? this.home.command : transact
    run(() => {
      for (const query of this.queries) query.edits?.refresh()
      layerMoved.ask(this)
      for (const query of this.#inDoubt) {
        const { fetcher } = query
        if (!fetcher.editedAt) continue
        query.invalidateAsOf(fetcher.editedAt)
        if (query.isActive() && !query.isStatic()) fetcher.start()
      }
    })
  }

  #edit(query: Query, update: unknown): void {
    if (this.phase === 'failed') return
    this.queries.add(query)
    ;(query.edits ??= new Edits(query)).add(this, update)
  }
}
