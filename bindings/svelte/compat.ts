// What the stand-in for `@tanstack/svelte-query` exports.
import { getContext, setContext } from 'svelte'
import { heldBack } from '../../core/hosting/index.js'
import * as ours from './index.js'
import type { Box } from './types.js'

export * from './index.js'

const IS_RESTORING = Symbol()
const NEVER: Box<boolean> = { current: false }

/** Holds back the queries from this component down. TanStack's persist provider calls it. */
export function setIsRestoringContext(isRestoring: Box<boolean>): void {
  setContext(IS_RESTORING, isRestoring)
}

/** What {@link setIsRestoringContext} was given, here or above. */
export function getIsRestoringContext(): Box<boolean> {
  try {
    return getContext<Box<boolean> | undefined>(IS_RESTORING) ?? NEVER
  } catch {
    // A query that is given its client may be made outside any component.
    return NEVER
  }
}

/** Whether the context says so, or the client is being filled from storage. */
export function useIsRestoring(): Box<boolean> {
  const sources = [getIsRestoringContext(), hasClient() ? ours.useIsRestoring() : NEVER]
  return {
    get current() {
      return sources.some((source) => source.current)
    },
  }
}

function hasClient(): boolean {
  try {
    return !!ours.useQueryClient()
  } catch {
    return false
  }
}

function findCondition(): () => boolean {
  const isRestoring = getIsRestoringContext()
  return () => isRestoring.current
}

/** The binding's `createQuery`, which also waits for {@link setIsRestoringContext}. */
export const createQuery = /* @__PURE__ */ heldBack(ours.createQuery, findCondition)

/** Like {@link createQuery}, for data that comes in pages. */
export const createInfiniteQuery = /* @__PURE__ */ heldBack(ours.createInfiniteQuery, findCondition)

/** Like {@link createQuery}, for a list of queries. */
export const createQueries = /* @__PURE__ */ heldBack(ours.createQueries, findCondition)
