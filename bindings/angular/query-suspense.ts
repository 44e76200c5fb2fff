import {
  computed,
  Directive,
  effect,
  inject,
  input,
  isSignal,
  signal,
  TemplateRef,
  untracked,
  ViewContainerRef,
  type Signal,
} from '@angular/core'
import { isObject, mistake } from '../../core/hosting/index.js'
import type { FetchStatus, Subscribable } from '../../core/index.js'

/** How some data stands. A store's status is one, and a query's is put in the same terms. */
export interface SuspenseStatus<TData = unknown> {
  /** When the data was last set, in epoch milliseconds, or 0. */
  ts: number
  /** The data, if there is any. */
  data: TData
  /** A fetch is under way. */
  loading: boolean
  /** Why the last fetch failed, if it did. */
  error: unknown
  /** A fetch is under way, or the last one failed. */
  untrustedData: boolean
}

/** One of the templates of `*querySuspense`. */
export type SuspenseTemplate = 'content' | 'loading' | 'error' | 'empty'

/** Chooses the template for a status. `undefined` leaves the choice to the directive. */
export type TemplateSort<TData = unknown> = (
  status: SuspenseStatus<TData>,
) => SuspenseTemplate | undefined

/** What a template of `*querySuspense` gets: the data, or in the error template the error. */
export interface SuspenseContext<TValue, TData> {
  /** For `let value`. */
  readonly $implicit: TValue
  /** For `as value`. */
  readonly querySuspense: TValue
  /** For `let status = status`. */
  readonly status: SuspenseStatus<TData>
}

interface QueryLike {
  data: Signal<unknown>
  dataUpdatedAt: Signal<number>
  error: Signal<unknown>
  fetchStatus: Signal<FetchStatus>
}

/** `null` is what the async pipe gives before its first value. */
type Subject = QueryLike | SuspenseStatus | null | undefined
type Source = Subject | Signal<Subject> | Subscribable<Subject>

type DataOf<TSource> = TSource extends { data: infer TData }
  ? TSource extends QueryLike
    ? ReturnType<TSource['data']>
    : TData
  : TSource extends Signal<infer TSubject> | Subscribable<infer TSubject>
    ? DataOf<TSubject>
    : never

const WAITING: SuspenseStatus = {
  ts: 0,
  data: undefined,
  loading: true,
  error: null,
  untrustedData: true,
}

/**
 * Shows its content when there is data, and otherwise a loading, an error or an empty template.
 * It takes a query, or a store's status as a value, a signal or an Observable.
 *
 * @example
 * <h1 *querySuspense="country; let data; loading: spinner; error: failed">{{ data.name }}</h1>
 * <ng-template #spinner>Loading…</ng-template>
 * <ng-template #failed let-error>{{ error.message }}</ng-template>
 */
@Directive({ selector: '[querySuspense]' })
export class QuerySuspense<TSource extends Source> {
  /** The query or the status. */
  readonly querySuspense = input.required<TSource>()
  /** Shown while there is nothing to show yet. */
  readonly querySuspenseLoading = input<TemplateRef<unknown> | null>()
  /** Shown when a fetch has failed and there is nothing to show. */
  readonly querySuspenseError = input<TemplateRef<unknown> | null>()
  /** Shown for `null`, an empty array, or no data and no fetch. */
  readonly querySuspenseEmpty = input<TemplateRef<unknown> | null>()
  /** Chooses the template instead. It may read signals. */
  readonly querySuspenseTemplateSort = input<TemplateSort<NoInfer<DataOf<TSource>>>>()

  readonly #content = inject(TemplateRef)
  readonly #container = inject(ViewContainerRef)
  readonly #emitted = signal<Subject>(undefined)
  readonly #subject = computed((): Subject => {
    const source: Source = this.querySuspense()
    return isSignal(source) ? source() : isObservable(source) ? this.#emitted() : source
  })
  readonly #status = computed(() => statusOf(this.#subject()))
  readonly #data = computed(() => this.#status().data)
  readonly #error = computed(() => this.#status().error)
  readonly #choice = computed(() => {
    const status = this.#status()
    const sort = this.querySuspenseTemplateSort() as TemplateSort | undefined
    return (
      sort?.(status) ?? choose(status, isInitState(this.#subject()), !!this.querySuspenseEmpty())
    )
  })
  readonly #template = computed(() => {
    const choice = this.#choice()
    if (choice === 'content') return this.#content
    if (choice === 'loading') return this.querySuspenseLoading()
    if (choice === 'error') return this.querySuspenseError()
    if (choice === 'empty') return this.querySuspenseEmpty()
    throw mistake(
      'the result of templateSort',
      choice,
      "Return 'content', 'loading', 'error', 'empty' or undefined.",
    )
  })

  constructor() {
    effect((onCleanup) => {
      const source = this.querySuspense()
      if (isObservable(source)) onCleanup(untracked(() => this.#listen(source)))
    })
    effect(() => {
      const template = this.#template()
      const value = this.#choice() === 'error' ? this.#error : this.#data
      untracked(() => {
        this.#container.clear()
        if (template) this.#container.createEmbeddedView(template, contextOf(value, this.#status))
      })
    })
  }

  /** Tells the template compiler the types of the content's variables. */
  static ngTemplateContextGuard<TSource extends Source>(
    _directive: QuerySuspense<TSource>,
    _context: unknown,
  ): _context is SuspenseContext<NonNullable<DataOf<TSource>>, DataOf<TSource>> {
    return true
  }

  #listen(source: Subscribable<Subject>): () => void {
    const emit = (subject: Subject): void => untracked(() => this.#emitted.set(subject))
    emit(undefined)
    const subscription = source.subscribe({
      next: emit,
      error: (error) =>
        emit({ ...statusOf(untracked(this.#emitted)), loading: false, error, untrustedData: true }),
      complete() {},
    })
    return () => subscription.unsubscribe()
  }
}

function isObservable(source: Source): source is Subscribable<Subject> {
  return isObject(source) && typeof source.subscribe === 'function'
}

function isStatus(subject: Subject): subject is SuspenseStatus {
  return isObject(subject) && typeof subject.loading === 'boolean'
}

function statusOf(subject: Subject): SuspenseStatus {
  if (subject === null || subject === undefined) return WAITING
  if (isStatus(subject)) return subject
  if (!isSignal(subject.fetchStatus)) {
    throw mistake(
      'the value of *querySuspense',
      subject,
      "Pass a query or a store's status, not its data.",
    )
  }
  const loading = subject.fetchStatus() !== 'idle'
  const error = subject.error()
  const untrustedData = loading || error !== null
  return { ts: subject.dataUpdatedAt(), data: subject.data(), loading, error, untrustedData }
}

/** A query's undated data is a placeholder or `initialData`, which are given in order to be shown. */
function isInitState(subject: Subject): boolean {
  return isStatus(subject) && !subject.ts
}

/** Data stays on show through a refetch and its failure, and so does an empty answer. */
function choose(
  { ts, data, loading, error }: SuspenseStatus,
  isInitial: boolean,
  hasEmpty: boolean,
): SuspenseTemplate {
  const isEmptyList = Array.isArray(data) && data.length === 0
  const hasFailed = error !== undefined && error !== null
  const lacksAnswer = isInitial && (loading || hasFailed)
  if (data !== undefined && data !== null && !isEmptyList && !lacksAnswer) return 'content'
  if (loading && (!ts || hasFailed || data === undefined)) return 'loading'
  if (hasFailed) return 'error'
  return isEmptyList && !hasEmpty ? 'content' : 'empty'
}

/** Getters over signals, so that a view is checked again only for the members that it reads. */
function contextOf(
  value: Signal<unknown>,
  status: Signal<SuspenseStatus>,
): SuspenseContext<unknown, unknown> {
  return {
    get $implicit() {
      return value()
    },
    get querySuspense() {
      return value()
    },
    get status() {
      return status()
    },
  }
}
