// What a binding supplies to run the conformance suite. `test/core/conformance.test.ts` is the
// shortest example.
import type { QueryClient } from 'sigquery'

/** A binding's function, without its prefix: `query` is `useQuery`, `injectQuery` and so on. */
export type Primitive =
  | 'query'
  | 'infiniteQuery'
  | 'queries'
  | 'entity'
  | 'mutation'
  | 'mutationState'
  | 'isFetching'
  | 'isMutating'
  | 'isRestoring'

/**
 * Reads from the primitive's result as a template would, and gives a plain value: no signal, ref or
 * accessor, though getters are fine.
 *
 * With a name, it gives that field or method of a query or a mutation. Without, it gives the one
 * value of any other primitive, or that of `query.select` if the component has a `select`.
 */
export type Read = (name?: string) => unknown

/** A component that has one input and calls one primitive. */
export interface Component {
  /** The client for the provider above the component. Without one there is no provider. */
  client: QueryClient | undefined
  primitive: Primitive
  /** The first value of the input. */
  input: unknown
  /**
   * The primitive's options or filters. `input` is a tracked read of the component's input, which
   * a function among the options may keep and call later.
   */
  options(input: () => unknown): object
  /** If present, the component passes it to `query.select`. */
  select?: (data: unknown) => unknown
  /** If present, an error boundary around the component calls it with each error that it catches. */
  onError?: (error: Error) => void
  /** A binding that can wait for a query's data, as by suspense, does so. */
  waits?: boolean
  /** Call this from the template or render function, so that the framework tracks its reads. */
  render(read: Read, input: () => unknown): void
}

/** A component on the page. */
export interface Mounted {
  setInput(value: unknown): void
  unmount(): void
  /** Resets the error boundary. */
  retry?(): void
  /** For a framework in which a change reaches a component only by a render: renders at once. */
  renderNow?(): void
}

/** One binding, as the suite sees it. Nothing suspends, unless it `waits`. */
export interface Adapter {
  /** Mounts a real component. An error in its set-up is thrown from here, or from `act`. */
  mount(component: Component): Mounted | Promise<Mounted>
  /**
   * Awaits `step`, then has the framework render and run its effects. Every change is made inside
   * a step. `setTimeout`, `setInterval` and `Date` are fake, so don't wait for a timer.
   */
  act(step: () => Promise<void>): Promise<void>
  /** If the framework has deeply reactive proxies: one of `object`, and the way to change it. */
  mutable?<T extends object>(object: T): [proxy: T, change: (changes: Partial<T>) => void]
  /** What the error for a missing provider must name. */
  provider: string
  /** Whether there is a provider, and an error boundary for `onError`. */
  hasComponents?: true
  /** For the plain handles, which have no component and live for as long as they are watched. */
  livesWhileWatched?: true
}
