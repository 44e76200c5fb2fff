import type { MutateFunction } from './mutation-options.js'
import type { DefaultError } from './register.js'
import type { Override } from './utility.js'

/** Where a mutation stands: not called yet, under way, or ended one way or the other. */
export type MutationStatus = 'idle' | 'pending' | 'success' | 'error'

/** Everything that one call of a mutation knows, as a plain object. */
export interface MutationState<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> {
  /** Where the mutation stands. */
  status: MutationStatus
  /** What it was called with. */
  variables: TVariables | undefined
  /** When it was called, in epoch milliseconds, or 0. */
  submittedAt: number
  /** What `onMutate` returned. */
  context: TPrepared | undefined
  /** What `mutationFn` answered. */
  data: TData | undefined
  /** Why it failed, once its retries were spent. */
  error: TError | null
  /** How many attempts have failed. */
  failureCount: number
  /** Why the last of those attempts failed. */
  failureReason: TError | null
  /** It waits for the network, or for its turn in a scope. */
  isPaused: boolean
}

/** A change to a mutation's state, as the cache's `updated` event reports it. */
export type MutationAction<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> =
  | { type: 'pending'; isPaused: boolean; variables?: TVariables; context?: TPrepared }
  | { type: 'failed'; failureCount: number; error: TError | null }
  | { type: 'pause' }
  | { type: 'continue' }
  | { type: 'success'; data: TData }
  | { type: 'error'; error: TError }

/** What a reader sees of its latest mutation, before the status is known. */
export interface MutationObserverBaseResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> extends MutationState<TData, TError, TVariables, TPrepared> {
  /** `status` is `'idle'`. */
  isIdle: boolean
  /** `status` is `'pending'`. */
  isPending: boolean
  /** `status` is `'success'`. */
  isSuccess: boolean
  /** `status` is `'error'`. */
  isError: boolean
  /** Starts a mutation. */
  mutate: MutateFunction<TData, TError, TVariables, TPrepared>
  /** Goes back to `'idle'`. A mutation under way goes on, unseen. */
  reset: () => void
}

type ResultIn<TStatus extends MutationStatus, TData, TError, TVariables, TPrepared> = Override<
  MutationObserverBaseResult<TData, TError, TVariables, TPrepared>,
  {
    status: TStatus
    variables: TStatus extends 'idle' ? undefined : TVariables
    data: TStatus extends 'success' ? TData : undefined
    error: TStatus extends 'error' ? TError : null
  } & {
    [Status in MutationStatus as `is${Capitalize<Status>}`]: Status extends TStatus ? true : false
  }
>

/** A mutation that has not been called, or was reset. */
export type MutationObserverIdleResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = ResultIn<'idle', TData, TError, TVariables, TPrepared>

/** A mutation under way. */
export type MutationObserverLoadingResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = ResultIn<'pending', TData, TError, TVariables, TPrepared>

/** A mutation that failed. */
export type MutationObserverErrorResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = ResultIn<'error', TData, TError, TVariables, TPrepared>

/** A mutation that succeeded. */
export type MutationObserverSuccessResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = ResultIn<'success', TData, TError, TVariables, TPrepared>

/** A mutation as a reader sees it. Checking `status` or a flag narrows the other fields. */
export type MutationObserverResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> =
  | MutationObserverIdleResult<TData, TError, TVariables, TPrepared>
  | MutationObserverLoadingResult<TData, TError, TVariables, TPrepared>
  | MutationObserverErrorResult<TData, TError, TVariables, TPrepared>
  | MutationObserverSuccessResult<TData, TError, TVariables, TPrepared>
