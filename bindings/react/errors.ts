'use client'

import {
  createContext,
  createElement,
  useContext,
  useState,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react'
import { ask, moment, resolve, type ReaderOptions } from '../../core/hosting/index.js'
import type { Query } from '../../core/index.js'

/** Lets each query that has failed so far try once more, when a component next mounts it. */
export type QueryErrorResetFunction = () => void
/** Whether a reset stands. */
export type QueryErrorIsResetFunction = () => boolean
/** Withdraws a reset. */
export type QueryErrorClearResetFunction = () => void

/** The controls of a {@link QueryErrorResetBoundary}. */
export interface QueryErrorResetBoundaryValue {
  reset: QueryErrorResetFunction
  isReset: QueryErrorIsResetFunction
  clearReset: QueryErrorClearResetFunction
}

/** Children that take the controls of their {@link QueryErrorResetBoundary}. */
export type QueryErrorResetBoundaryFunction = (value: QueryErrorResetBoundaryValue) => ReactNode

/** The props of {@link QueryErrorResetBoundary}. */
export interface QueryErrorResetBoundaryProps {
  children: QueryErrorResetBoundaryFunction | ReactNode
}

/** A reset is a moment. It covers the failures before it, so a new failure needs a new reset. */
export class Resets implements QueryErrorResetBoundaryValue {
  at = 0
  readonly reset = (): void => void (this.at = moment())
  readonly isReset = (): boolean => this.at > 0
  readonly clearReset = (): void => void (this.at = 0)
}

export const ResetsContext: Context<Resets> = /* @__PURE__ */ createContext(
  /* @__PURE__ */ new Resets(),
)

/**
 * Gives the queries below it a `reset` of their own. Call that when an error boundary tries again.
 *
 * @example
 * <QueryErrorResetBoundary>
 *   {({ reset }) => <ErrorBoundary onReset={reset}>…</ErrorBoundary>}
 * </QueryErrorResetBoundary>
 */
export function QueryErrorResetBoundary({ children }: QueryErrorResetBoundaryProps): ReactElement {
  const [value] = useState(() => new Resets())
  return createElement(ResetsContext.Provider, { value }, resolve(children, value))
}

/** The controls of the nearest {@link QueryErrorResetBoundary}, or else of the whole page. */
export function useQueryErrorResetBoundary(): QueryErrorResetBoundaryValue {
  return useContext(ResetsContext)
}

/**
 * Amends options so that an error which goes to a boundary stays until a reset. React mounts a
 * component anew after it throws, and a retry on each mount would never end.
 */
export function keepingErrors(options: ReaderOptions, resets: Resets): ReaderOptions {
  const { throwOnError, retryOnMount } = options
  if (!throwOnError) return options
  const isKept = (query: Query): boolean =>
    resets.at <= query.fetcher.endedAt && resolve(throwOnError, query.confirmed.error!, query)
  return {
    ...options,
    retryOnMount: (query) => !isKept(query) && ask(retryOnMount, query) !== false,
  }
}
