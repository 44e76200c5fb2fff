import type { View } from '../../core/hosting/index.js'
import { noop, type QueryClient, type QueryState } from '../../core/index.js'
import { suspends, type Connection, type Followable, type Kind } from './connection.js'
import type { Accessor } from './runtime.js'
import type { SolidOptions } from './types.js'

/** The render under way on a server, as one hook sees it. */
export interface Page {
  /** The id that the browser will have at this place. */
  id: string
  /** Whether the render can wait at all. `renderToString` can't. */
  isAsync: boolean
  /** Whether the running code is inside a boundary that can wait. */
  isInBoundary(): boolean
  /** Has the running code rendered again once `promise` has resolved. */
  waitFor(promise: Promise<unknown>): void
  /** Sends a value, or a promise of one, to the browser. */
  send(key: string, value: unknown, holdsShell?: boolean): void
  /** What the browser may see of an error. */
  expose(error: unknown): unknown
  onCleanup(task: () => void): unknown
}

/** A render asks at most once, however often its boundaries run again. */
const ONCE = { refetchOnMount: false, retryOnMount: false }

/** While a hook reads its options: the answers for which they have to wait. */
let blockers: Promise<unknown>[] | undefined

/**
 * A hook's connection on a server. Nothing is reactive there, so each read starts from the options.
 * It fetches what boundaries wait for, and sends it along with the page.
 */
export class ServerLink<TView, TSource extends Followable<TView>> implements Connection<
  TView,
  TSource
> {
  readonly #page: Page | undefined
  readonly #kind: Kind<TView, TSource>
  readonly #options: Accessor<unknown>
  readonly #source: TSource
  /** For each key that was sent, the promise of its answer if that was awaited. */
  readonly #sent = new Map<string, Promise<unknown> | undefined>()
  readonly #held: View[] = []
  #isDisposed = false
  #isBlocked = false

  constructor(
    page: Page | undefined,
    kind: Kind<TView, TSource>,
    options: Accessor<unknown>,
    client: QueryClient,
  ) {
    this.#page = page
    this.#kind = kind
    this.#options = options
    this.#source = kind.open(client)
    page?.onCleanup(() => {
      this.#isDisposed = true
      for (const { query, reader } of this.#held) query.removeObserver(reader)
    })
    this.#start()
  }

  source(): TSource {
    this.peek()
    return this.#source
  }

  peek(): TView {
    return this.#view(this.#readOptions())
  }

  read<T>(name: string, get: (view: TView, name: string) => T): T {
    const page = this.#page
    const view = this.peek()
    const answer = this.#answer(view)
    // A boundary goes out together with the data, so its status must be that of the data.
    const waits = answer && page?.isAsync && (blockers || page.isInBoundary())
    if (waits) this.#waitFor(answer)
    const value = get(view, name)
    // The shell goes out as it is, and the browser may have the answer by the time it hydrates.
    if (!waits && page?.isAsync && (answer || this.#kind.isLocal)) {
      page.send(`${page.id} ${name}`, [value])
    }
    return value
  }

  data(): unknown {
    const view = this.peek()
    const answer = this.#answer(view)
    const thrown = this.#kind.errors?.current(view)
    if (thrown) throw thrown.error
    if (answer) this.#waitFor(answer)
    return this.#kind.data!(view)
  }

  select(select: (data: unknown) => unknown): Accessor<unknown> {
    return () => select(this.data())
  }

  /** Starts the fetches, whether or not anything will read them. */
  #start(): void {
    let options: unknown
    try {
      options = this.#readOptions()
    } catch {
      // They wait for async data, or are at fault. Whoever reads the result learns which.
      return
    }
    this.#view(options)
  }

  #readOptions(): unknown {
    const outer = blockers
    const own: Promise<unknown>[] = (blockers = [])
    try {
      return this.#options()
    } finally {
      blockers = outer
      outer?.push(...own)
      if (own.length > 0 && !this.#isBlocked) void this.#startAfter(own).catch(noop)
    }
  }

  /** The browser comes to a dependent key as soon as it has the data, so that can't be sent later. */
  async #startAfter(answers: Promise<unknown>[]): Promise<void> {
    this.#isBlocked = true
    await Promise.race(answers)
    this.#isBlocked = false
    if (!this.#isDisposed) this.#start()
  }

  #view(options: unknown): TView {
    const view = this.#source.view(options as never)
    for (const query of this.#kind.queries?.(view) ?? []) {
      Object.assign(query.options, ONCE)
      if (!this.#sent.has(query.options.queryHash)) this.#send(query)
    }
    return view
  }

  #send(view: View): void {
    const page = this.#page
    const { query, options, reader } = view
    const isAwaited = suspends(view)
    if (!page || !(isAwaited || query.isFetched())) return
    const key = `${page.id} ${options.queryHash}`
    let answer: Promise<unknown> | undefined
    if (!isAwaited) {
      page.send(key, stateToSend(view, page))
    } else if (page.isAsync) {
      // Watched, so that a short `gcTime` doesn't drop the answer before it has been rendered.
      query.addObserver(reader)
      this.#held.push(view)
      answer = query.fetch(options).then(
        () => stateToSend(view, page),
        () => stateToSend(view, page),
      )
      page.send(key, answer, (options as SolidOptions).deferStream)
      void answer.finally(() => this.#sent.set(options.queryHash, undefined)).catch(noop)
    } else {
      answer = new Promise(noop)
    }
    this.#sent.set(options.queryHash, answer)
  }

  /** Resolves when none of the view's queries is awaited. Absent if none is now. */
  #answer(view: TView): Promise<unknown> | undefined {
    const answers = (this.#kind.queries?.(view) ?? [])
      .filter(suspends)
      .flatMap(({ options }) => this.#sent.get(options.queryHash) ?? [])
    return answers.length > 1 ? Promise.all(answers) : answers[0]
  }

  #waitFor(answer: Promise<unknown>): void {
    blockers?.push(answer)
    this.#page?.waitFor(answer)
  }
}

function stateToSend({ query }: View, page: Page): QueryState {
  const { serializeData, shouldRedactErrors } =
    query.home.client.getDefaultOptions().dehydrate ?? {}
  const { data, error: thrown } = query.confirmed
  const error = (thrown &&
    (shouldRedactErrors?.(thrown)
      ? plainError(new Error('redacted'))
      : plainError(page.expose(thrown)))) as QueryState['error']
  return {
    ...query.confirmed,
    data: data !== undefined && serializeData ? serializeData(data) : data,
    error,
    fetchFailureReason: error,
    fetchStatus: 'idle',
  }
}

/** Leaves behind the stack, and the objects that an error may hold, such as a request. */
function plainError(error: unknown): unknown {
  if (!(error instanceof Error)) return error
  const simple = Object.entries(error).filter(([, value]) => Object(value) !== value)
  const copy = Object.assign(new Error(error.message), Object.fromEntries(simple))
  return Object.assign(copy, { name: error.name, stack: '' })
}
