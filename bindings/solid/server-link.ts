import {
  failuresOf,
  mayFail,
  queriesOf,
  seedEntry,
  type AnyView,
  type Kind,
  type View,
} from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import type { Connection } from './connect.js'
import { dataOf, suspends } from './outcome.js'
import { send, stateToSend, type Page } from './page.js'
import type { Accessor } from './runtime.js'
import type { SolidOptions } from './types.js'

/** A render asks at most once, however often its boundaries run again. */
const ONCE = { refetchOnMount: false, retryOnMount: false }

/** While a hook reads its options: the answers for which they have to wait. */
let blockers: Promise<unknown>[] | undefined

/**
 * A hook's connection on a server. Nothing is reactive there, so each read starts from the options.
 * It fetches what boundaries wait for, and sends it along with the page.
 */
export class ServerLink<TView extends AnyView> implements Connection<TView> {
  readonly #page: Page | undefined
  readonly #id: string | undefined
  readonly #options: Accessor<unknown>
  readonly #reader: TView['reader']
  /** For each key that was sent, the promise of its answer if that was awaited. */
  readonly #sent = new Map<string, Promise<unknown> | undefined>()
  readonly #held: View[] = []
  #isDisposed = false
  #isBlocked = false

  constructor(
    page: Page | undefined,
    kind: Kind<TView>,
    options: Accessor<unknown>,
    client: QueryClient,
  ) {
    this.#page = page
    this.#id = page?.nextId()
    this.#options = options
    this.#reader = kind.open(client)
    page?.onCleanup(() => {
      this.#isDisposed = true
      for (const { query, reader } of this.#held) query.removeObserver(reader)
    })
    this.#start()
  }

  reader(): TView['reader'] {
    this.peek()
    return this.#reader
  }

  peek(): TView {
    return this.#view(this.#readOptions())
  }

  read(name: string, get: (view: TView, name: string) => unknown): unknown {
    const page = this.#page
    const view = this.peek()
    const answer = this.#answer(view)
    // A boundary goes out together with the data, so its status must be that of the data.
    const waits = answer && page?.isAsync && (blockers || page.isInBoundary())
    if (waits) this.#waitFor(answer)
    const value = get(view, name)
    // The shell goes out as it is, and the browser may have the answer by the time it hydrates.
    if (!waits && page?.isAsync && answer) send(page, `${this.#id} ${name}`, () => [value])
    return value
  }

  data(): unknown {
    const view = this.peek()
    const answer = this.#answer(view)
    if (this.#page && mayFail(view)) send(this.#page, `${this.#id} is read`, () => true)
    const [failure] = failuresOf(view, 0)
    if (failure) throw failure.error
    if (answer) this.#waitFor(answer)
    return dataOf(view)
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
    const view = this.#reader.view(options as never) as TView
    for (const query of queriesOf(view)) {
      Object.assign(query.options, ONCE)
      seedEntry(query.reader.client, query.options)
      if (!this.#sent.has(query.options.queryHash)) this.#send(query)
    }
    return view
  }

  #send(view: View): void {
    const page = this.#page
    const { query, options, reader } = view
    const isAwaited = suspends(view)
    if (!page || !(isAwaited || query.isFetched())) return
    const key = `${this.#id} ${options.queryHash}`
    const state = (): unknown => stateToSend(page, reader.client, query)
    let answer: Promise<unknown> | undefined
    if (!isAwaited) {
      send(page, key, state)
    } else if (page.isAsync) {
      // Watched, so that a short `gcTime` doesn't drop the answer before it has been rendered.
      query.addObserver(reader)
      this.#held.push(view)
      answer = query.fetch(options).then(state, state)
      send(page, key, () => answer, (options as SolidOptions).deferStream)
      void answer.finally(() => this.#sent.set(options.queryHash, undefined)).catch(noop)
    } else {
      answer = new Promise(noop)
    }
    this.#sent.set(options.queryHash, answer)
  }

  /** Resolves when none of the view's queries is awaited. Absent if none is now. */
  #answer(view: TView): Promise<unknown> | undefined {
    const answers = queriesOf(view)
      .filter(suspends)
      .flatMap(({ options }) => this.#sent.get(options.queryHash) ?? [])
    return answers.length > 1 ? Promise.all(answers) : answers[0]
  }

  #waitFor(answer: Promise<unknown>): void {
    blockers?.push(answer)
    this.#page?.waitFor(answer)
  }
}
