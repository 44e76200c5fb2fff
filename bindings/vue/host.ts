// Vue's reactive system, as the core sees it.
import {
  computed,
  effectScope,
  hasInjectionContext,
  inject,
  onScopeDispose,
  ReactiveEffect,
  shallowRef,
  ssrContextKey,
  toRaw,
  triggerRef,
  watchEffect,
} from 'vue'
import { mistake, type Call, type Host } from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import { useQueryClient } from './plugin.js'
import { unwrapOptions } from './unwrap.js'

const inBrowser: Host = {
  trigger() {
    const changes = shallowRef()
    return { track: () => changes.value, wake: () => triggerRef(changes) }
  },
  derive(compute) {
    // Vue throws a computed's error at its first reader alone, and gives the others the old value.
    const outcome = computed(() => {
      try {
        return { value: compute() }
      } catch (error) {
        return { error }
      }
    })
    return () => {
      const { value } = outcome
      if ('error' in value) throw value.error
      return value.value
    }
  },
  untrack(task) {
    // Vue exports no way to pause tracking, so an effect that belongs to nobody takes the reads.
    const decoy = unownedEffect(task)
    try {
      return decoy.run()
    } finally {
      decoy.stop()
    }
  },
  effect: (task) => void watchEffect(task),
  onEnd: onScopeDispose,
  watch(read, notify) {
    const watcher = unownedEffect(read)
    watcher.scheduler = notify
    watcher.run()
    return () => watcher.stop()
  },
}

function unownedEffect<T>(task: () => T): ReactiveEffect<T> {
  return effectScope(true).run(() => new ReactiveEffect(task))!
}

/** Whether the component that is being set up is rendered to a string or a stream. */
export function isServerRender(): boolean {
  return hasInjectionContext() && !!inject(ssrContextKey, null)
}

/** The call of a composable, with the client that it was given or else the plugin's. */
export function callOf(options: unknown, given?: QueryClient, unwrap = unwrapOptions): Call {
  const client = given ?? useQueryClient()
  if (!client.getQueryCache) {
    throw mistake('the client', client, 'Pass a QueryClient, or leave it to VueQueryPlugin.')
  }
  return {
    // A server never ends a scope, so nothing may start there that would have to be stopped.
    host: isServerRender() ? { ...inBrowser, effect: noop } : inBrowser,
    client: () => toRaw(client),
    options: () => unwrap(options),
  }
}
