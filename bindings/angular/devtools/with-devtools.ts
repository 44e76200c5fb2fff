import { computed, inject, Injector, isDevMode, runInInjectionContext } from '@angular/core'
import { mistake } from '../../../core/hosting/index.js'
import { browserFeature } from '../features.js'
import { show } from './show.js'
import type { WithDevtools } from './types.js'

/**
 * A feature that puts TanStack's devtools behind a button on the page. They are loaded when they
 * are first to show, and need the package `@tanstack/query-devtools`.
 *
 * @example
 * provideQueryClient(() => new QueryClient(), withDevtools())
 */
export const withDevtools: WithDevtools = (options = () => ({}), { deps = [] } = {}) => {
  if (typeof options !== 'function') {
    throw mistake('the argument of withDevtools', options, 'Pass a function that returns options.')
  }
  return browserFeature('Devtools', (client) => {
    const injector = inject(Injector)
    // First read by an effect, when the client is made: what it injects may need the client.
    const settings = computed(() => {
      const given = runInInjectionContext(injector, () =>
        options(...deps.map((token) => inject(token))),
      )
      return { ...given, client: given.client ?? client }
    })
    const parent = (): ParentNode | undefined => {
      const { loadDevtools = 'auto', shadowDOMTarget } = settings()
      const isWanted = loadDevtools === 'auto' ? isDevMode() : loadDevtools
      return isWanted ? (shadowDOMTarget ?? document.body) : undefined
    }
    show({ injector, form: 'TanstackQueryDevtools', settings, parent })
  })
}
