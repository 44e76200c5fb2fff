import {
  computed,
  DestroyRef,
  effect,
  ErrorHandler,
  signal,
  untracked,
  type Injector,
} from '@angular/core'
import { Hook, mistake, type AnyView, type Host, type Kind } from '../../core/hosting/index.js'
import type { Context } from './context.js'

/** Angular's reactive system, as the core sees it, for as long as `injector` lives. */
export function hostOf(injector: Injector): Host {
  return {
    trigger() {
      const changes = signal(0)
      // Angular refuses a write from inside a computed, unless it is untracked.
      return { track: changes, wake: () => untracked(() => changes.set(changes() + 1)) }
    },
    derive: computed,
    untrack: untracked,
    isolate: untracked,
    effect: (task) => untracked(() => effect(task, { injector })),
    onEnd: (task) => injector.get(DestroyRef).onDestroy(task),
    report: (error) => injector.get(ErrorHandler).handleError(error),
  }
}

/** The hook behind an inject function. Its effect first runs when the inputs are set. */
export function hookOf<TView extends AnyView>(
  { injector, client }: Context,
  kind: Kind<TView>,
  options: () => object,
): Hook<TView> {
  if (typeof options !== 'function') {
    throw mistake('the first argument', options, 'Pass a function that returns the options.')
  }
  return new Hook({ host: hostOf(injector), client: () => client, options }, kind).start()
}
