import { sharedSelector, type AnyView, type Hook } from '../../core/hosting/index.js'
import { deriveIfAble, host } from './host.svelte.js'
import type { Box } from './types.js'

/** What `read` gives, in `current`. */
export function boxOf<T>(read: () => T): Box<T> {
  return {
    get current() {
      return read()
    },
  }
}

/** What `select` gives. */
export function selection(compute: () => unknown): object {
  return boxOf(deriveIfAble(compute))
}

/** An object with the methods, and a getter for each field. */
export function resultOf<TView extends AnyView>(hook: Hook<TView>): Record<string, unknown> {
  const result = hook.methods() as Record<string, unknown>
  // All are made now, since a template can't depend on state that it has made itself.
  const trigger = host.trigger()
  for (const name of hook.kind.fields) {
    const get = host.derive(hook.field(name, trigger))
    Object.defineProperty(result, name, { enumerable: true, get })
  }
  return result
}

/** As `resultOf`, with `select`. */
export function queryResult<TView extends AnyView>(hook: Hook<TView>): object {
  const result = resultOf(hook)
  result.select = (select: (data: unknown) => unknown): object => {
    const shared = sharedSelector(select)
    return selection(() => shared(result.data))
  }
  return result
}
