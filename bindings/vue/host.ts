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
  watch,
} from 'vue'
import { mistake, type Call, type Host } from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import { useQueryClient } from './plugin.js'
import { unwrapOptions } from './unwrap.js'

const inBrowser: Host = {
  counter: () => shallowRef(0),
  derive: computed,
  untrack(task) {
    // Vue exports no way to pause tracking, so an effect that belongs to nobody takes the reads.
    const decoy = effectScope(true).run(() => new ReactiveEffect(task))!
    try {
      return decoy.run()
    } finally {
      decoy.stop()
    }
  },
  watch: (read, act) => void watch(read, act, { immediate: true }),
  onEnd: onScopeDispose,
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
    host: isServerRender() ? { ...inBrowser, watch: noop } : inBrowser,
    client: () => toRaw(client),
    options: () => unwrap(options),
  }
}
