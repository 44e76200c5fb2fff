import type { Excuse } from '../runs/run.js'
import type { DefaultError, MutationFunctionContext } from '../types/index.js'

/** Has a say in when one mutation is sent. It is set when the cache tells of that mutation. */
export interface Courier {
  /** Joins the last argument of `mutationFn` and the callbacks. */
  readonly context?: Partial<MutationFunctionContext>
  /** Whether retries go on while the tab is hidden. */
  readonly runsHidden?: boolean
  /** Awaited between `onMutate` and the first attempt. */
  prepare(): unknown
  /** While it says no, the mutation is paused. `continue` asks again. */
  hasTurn(): boolean
  /** Whether its turn is on the way, so that it is worth waiting for. */
  isComing(): boolean
  /** Wraps each attempt. It may wait first, or answer in the attempt's place. */
  send?(attempt: () => unknown): unknown
  /** Asked of each failure, before the `retry` option. */
  excuse?(error: DefaultError): Excuse | undefined
}
