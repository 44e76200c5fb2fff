import { computed, NgZone, PLATFORM_ID, untracked } from '@angular/core'
import { mistake } from '../../../core/hosting/index.js'
import { noop } from '../../../core/index.js'
import { contextOf, injectorOf } from '../context.js'
import { show } from './show.js'
import type { InjectDevtoolsPanel } from './types.js'

const NAME = 'injectDevtoolsPanel'

/**
 * Shows the panel of TanStack's devtools in an element of yours, whenever the options have one.
 * `options` may read signals. It needs the package `@tanstack/query-devtools`.
 *
 * @example
 * readonly host = viewChild<ElementRef>('host')
 * readonly panel = injectDevtoolsPanel(() => ({ hostElement: this.host() }))
 */
export const injectDevtoolsPanel: InjectDevtoolsPanel = (options, injection) => {
  if (typeof options !== 'function') {
    throw mistake(`the argument of ${NAME}`, options, 'Pass a function that returns options.')
  }
  const injector = injectorOf(NAME, injection)
  if (injector.get(PLATFORM_ID) === 'server') return { destroy: noop }

  const given = computed(options)
  const onClose = (): void => injector.get(NgZone).run(() => untracked(given).onClose?.())
  const settings = computed(() => ({
    ...given(),
    client: given().client ?? contextOf(NAME, { injector }).client,
    onClose,
  }))
  const parent = (): HTMLElement | undefined => given().hostElement?.nativeElement
  return { destroy: show({ injector, form: 'TanstackQueryDevtoolsPanel', settings, parent }) }
}
