import { untracked } from '@preact/signals-core'
import { Changes } from '../base/changes.js'
import { Emitter } from '../base/emitter.js'
import { Groups } from '../base/groups.js'
import { transact } from '../base/transaction.js'
import { until } from '../base/until.js'
import { Mutation, type AnyMutation } from '../entries/mutation.js'
import type {
  DefaultError,
  MutationCacheConfig,
  MutationCacheNotifyEvent,
  MutationFilters,
  MutationOptions,
  MutationState,
} from '../types/index.js'
import { checkFilters } from './checks.js'
import { matchMutation } from './filters.js'
import type { QueryClient } from './query-client.js'

/**
 * Holds a client's mutations, and tells its subscribers of all that happens to them.
 *
 * @example
 * const mutationCache = new MutationCache({ onError: (error) => toast(error.message) })
 * const client = new QueryClient({ mutationCache })
 */
export class MutationCache extends Emitter<MutationCacheNotifyEvent> {
  /** What it was made with. */
  config: MutationCacheConfig
  /** @internal Bumped by each event. */
  readonly changes = new Changes<Mutation>()
  /** @internal Tells of calls that also concern stored mutations: a clearing, or new defaults. */
  readonly orders = new Emitter<'clear' | 'defaults'>()
  /** @internal Called before each search, to drop what is due. */
  sweep: (() => void) | undefined
  /** Each mutation, with the scope that it joined. */
  readonly #mutations = new Map<Mutation, string | undefined>()
  /** The mutations of each scope that have not ended, in the order of their calls. */
  readonly #scopes = new Groups<Mutation, string | undefined>()
  /** Those that have not ended. The others stay for minutes, and a count shouldn't visit them. */
  readonly #unfinished = new Set<Mutation>()
  #lastId = 0

  constructor(config: MutationCacheConfig = {}) {
    super()
    this.config = config
  }

  /** Makes a mutation and adds it. `execute` starts it. */
  build<TData, TError, TVariables, TPrepared>(
    client: QueryClient,
    options: MutationOptions<TData, TError, TVariables, TPrepared>,
    state?: MutationState<TData, TError, TVariables, TPrepared>,
  ): Mutation<TData, TError, TVariables, TPrepared> {
    const mutation = new Mutation({
      client,
      mutationCache: this,
      mutationId: ++this.#lastId,
      options: client.defaultMutationOptions(options),
      state,
    })
    this.add(mutation)
    return mutation
  }

  /** Adds a mutation. */
  add(mutation: AnyMutation): void {
    const scope = mutation.options.scope?.id
    this.#mutations.set(mutation, scope)
    if (scope !== undefined) this.#scopes.add(scope, mutation)
    this.notify({ type: 'added', mutation })
  }

  /** Drops a mutation. One that is at the server still runs its callbacks. */
  remove(mutation: AnyMutation): void {
    transact(() => {
      this.#leaveScope(mutation)
      this.#mutations.delete(mutation)
      this.#unfinished.delete(mutation)
      mutation.destroy()
      this.notify({ type: 'removed', mutation })
    })
  }

  /** Drops every mutation. */
  clear(): void {
    this.orders.emit('clear')
    transact(() => this.getAll().forEach((mutation) => this.remove(mutation)))
  }

  /** Whether it holds `mutation`. */
  has(mutation: AnyMutation): boolean {
    return this.#mutations.has(mutation)
  }

  /** Every mutation, oldest first. */
  getAll(): Mutation[] {
    this.sweep?.()
    return [...this.#mutations.keys()]
  }

  /** The first mutation that passes the filters. Here `exact` is `true` by default. */
  find<TData = unknown, TError = DefaultError, TVariables = any, TPrepared = unknown>(
    filters: MutationFilters,
  ): Mutation<TData, TError, TVariables, TPrepared> | undefined {
    return this.findAll({ exact: true, ...filters })[0] as AnyMutation | undefined
  }

  /** The mutations that pass the filters, oldest first. */
  findAll(filters: MutationFilters = {}): Mutation[] {
    checkFilters(filters, 'mutationKey')
    const candidates = filters.status === 'pending' ? [...this.#unfinished] : this.getAll()
    return untracked(() => candidates.filter((mutation) => matchMutation(filters, mutation)))
  }

  /** Whether no earlier mutation of its scope is pending. */
  canRun(mutation: AnyMutation): boolean {
    return this.#headOf(mutation) === mutation
  }

  /** Lets the next mutation in the scope of `mutation` go on. */
  runNext(mutation: AnyMutation): Promise<unknown> {
    const next = this.#firstInScope(mutation, (other) => other !== mutation && other.state.isPaused)
    if (untracked(() => mutation.state.status) !== 'pending') this.#leaveScope(mutation)
    return next?.continue() ?? Promise.resolve()
  }

  /**
   * Lets every paused mutation go on, and resolves when all have their answers. It doesn't wait for
   * one that pauses again or keeps failing, nor for those behind that one in its scope.
   */
  resumePausedMutations(): Promise<unknown> {
    // One is looked at after the other, or each event would cost as much as there are mutations.
    let looked = Promise.resolve()
    const resume = (mutation: Mutation): Promise<unknown> =>
      new Promise((resolve) => {
        mutation.continue().then(resolve, () => resolve(undefined))
        looked = looked.then(() => until(() => !this.#isUnderWay(mutation))).then(resolve)
      })
    const paused = this.findAll({ predicate: ({ state }) => state.isPaused })
    return transact(() => Promise.all(paused.map(resume)))
  }

  /** Sends an event to the subscribers. */
  notify(event: MutationCacheNotifyEvent): void {
    transact(() => {
      const mutation = event.mutation && this.has(event.mutation) ? event.mutation : undefined
      const status = mutation?.state.status
      if (status === 'success' || status === 'error') this.#unfinished.delete(mutation!)
      else if (mutation) this.#unfinished.add(mutation)
      this.changes.note(mutation, this.#mutations.size)
      this.emit(event)
    })
  }

  /** The mutation that `mutation` waits for, or else itself. */
  #headOf(mutation: Mutation): Mutation {
    return this.#firstInScope(mutation, (other) => other.state.status === 'pending') ?? mutation
  }

  /** A tracked read. */
  #isUnderWay(mutation: Mutation): boolean {
    this.changes.track()
    return mutation.state.status === 'pending' && !this.#headOf(mutation).isStuck
  }

  #firstInScope(mutation: Mutation, test: (other: Mutation) => boolean): Mutation | undefined {
    const id = this.#mutations.get(mutation) ?? mutation.options.scope?.id
    for (const other of this.#scopes.get(id)) if (untracked(() => test(other))) return other
    return undefined
  }

  #leaveScope(mutation: Mutation): void {
    this.#scopes.delete(this.#mutations.get(mutation), mutation)
  }
}
