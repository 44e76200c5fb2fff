import { environmentManager } from '../base/environment.js'

/** Whether this was a server at import. `environmentManager.isServer()` can be overridden. */
export const isServer: boolean = /* @__PURE__ */ environmentManager.isServer()

/** A `placeholderData` that shows the last key's data until the new key has its own. */
export function keepPreviousData<T>(previousData: T | undefined): T | undefined {
  return previousData
}

/** For adapters: whether a `throwOnError` option wants the error in `params` thrown. */
export function shouldThrowError<T extends (...args: any[]) => boolean>(
  throwOnError: boolean | T | undefined,
  params: Parameters<T>,
): boolean {
  return typeof throwOnError === 'function' ? throwOnError(...params) : !!throwOnError
}
