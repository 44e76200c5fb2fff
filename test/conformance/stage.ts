import { environmentManager, QueryClient } from 'sigquery'
import { onTestFinished, vi } from 'vitest'
import type { Adapter, Component, Mounted, Primitive, Read } from './adapter.js'

/** A request that waits for the test to answer it. */
interface Request {
  /** The last part of the query's key, its page parameter, or the mutation's variables. */
  subject: unknown
  signal?: AbortSignal
  resolve(data: unknown): void
  reject(error: Error): void
}

interface Scene<TInput> extends Pick<Component, 'select' | 'onError' | 'waits'> {
  input?: TInput
  options?(input: () => TInput): object
  /** What a render shows: some fields, or what a function reads. Default: the primitive's value. */
  shows?: string[] | ((read: Read, input: () => TInput) => unknown)
}

/** One test's world: a client, fake time, a server that answers when told to, and components. */
export class Stage {
  readonly client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
  readonly requests: Request[] = []
  readonly #adapter: Adapter
  readonly #mounted = new Set<Mounted>()

  constructor(adapter: Adapter) {
    this.#adapter = adapter
    environmentManager.setIsServer(() => false)
    vi.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
    })
    onTestFinished(async () => {
      try {
        await this.act(() => this.#mounted.forEach((mounted) => mounted.unmount()))
      } finally {
        vi.useRealTimers()
      }
    })
  }

  /** The subject of each request so far. */
  get asked(): unknown[] {
    return this.requests.map(({ subject }) => subject)
  }

  readonly ask = (subject: unknown, signal?: AbortSignal): Promise<unknown> =>
    new Promise((resolve, reject) => this.requests.push({ subject, signal, resolve, reject }))

  /** The options of a query for `['item', id]`. */
  readonly item = (id: unknown, more?: object): object => ({
    queryKey: ['item', id],
    queryFn: ({ signal }: { signal: AbortSignal }) => this.ask(id, signal),
    ...more,
  })

  /** Answers the latest request for `subject`. An error fails it. */
  answer(subject: unknown, outcome: unknown): Promise<void> {
    const request = this.requests.findLast((request) => request.subject === subject)
    if (!request) throw new Error(`Nothing has asked for ${String(subject)}.`)
    return this.act(() =>
      outcome instanceof Error ? request.reject(outcome) : request.resolve(outcome),
    )
  }

  /** Makes a change, and lets all that follows from it happen. */
  async act(change: () => unknown): Promise<void> {
    await this.#adapter.act(async () => void change())
    await this.pass(0)
  }

  async pass(ms: number): Promise<void> {
    // The second round renders what the effects of the first have caused.
    for (const time of [ms, 0]) {
      await this.#adapter.act(async () => void (await vi.advanceTimersByTimeAsync(time)))
    }
  }

  async mount<TInput>(primitive: Primitive, scene: Scene<TInput> = {}, isProvided = true) {
    const { input, options = () => ({}), shows = (read: Read) => read(), ...more } = scene
    const renders: unknown[] = []
    let latestRead: Read
    let mounted!: Mounted
    await this.#adapter.act(async () => {
      mounted = await this.#adapter.mount({
        client: isProvided ? this.client : undefined,
        primitive,
        input,
        options,
        ...more,
        render(read, input) {
          latestRead = read
          renders.push(
            Array.isArray(shows)
              ? Object.fromEntries(shows.map((name) => [name, read(name)]))
              : shows(read, input as () => TInput),
          )
        },
      })
    })
    this.#mounted.add(mounted)
    await this.pass(0)

    return {
      /** What each render has shown. A framework may show the same thing more than once. */
      renders,
      get shown() {
        return renders.at(-1)
      },
      /** Calls a method of the result, as an event handler would. */
      call: async (method: string, ...args: unknown[]) => {
        let returned: unknown
        await this.act(() => {
          returned = (latestRead(method) as (...args: unknown[]) => unknown)(...args)
          // The test may look at a rejection only later.
          if (returned instanceof Promise) returned.catch(() => {})
        })
        return { returned }
      },
      /** `then` runs in the same tick as the change. */
      setInput: (value: TInput, then?: () => unknown) =>
        this.act(() => {
          mounted.setInput(value)
          then?.()
        }),
      renderNow: () => mounted.renderNow?.(),
      /** Some fields, as an event handler or a callback would read them. */
      readNow(...names: string[]) {
        mounted.renderNow?.()
        return names.map((name) => latestRead(name))
      },
      retry: () => this.act(() => mounted.retry!()),
      unmount: () => this.act(() => this.#mounted.delete(mounted) && mounted.unmount()),
    }
  }
}
