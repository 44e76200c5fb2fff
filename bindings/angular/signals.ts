// Results have a signal for each field, made when it is first asked for.
import { computed, type Signal } from '@angular/core'
import {
  sharedSelector,
  withLazyFields,
  type AnyView,
  type Hook,
} from '../../core/hosting/index.js'

/** What a result is made from. */
type Fields = Pick<Hook<AnyView>, 'field' | 'methods'> & { kind: { fields: readonly string[] } }

/** The signals and methods of `hook`, and any `more` members. */
export function signalsOf(hook: Fields, more?: object): object {
  const members = Object.assign(hook.methods(), more)
  return withLazyFields(members, hook.kind.fields, (name) => computed(hook.field(name)))
}

/** As `signalsOf`, with `select`. */
export function querySignals(hook: Fields): object {
  const result = signalsOf(hook, {
    select(select: (data: unknown) => unknown): Signal<unknown> {
      const shared = sharedSelector(select)
      return computed(() => shared(result.data()))
    },
  }) as { data: Signal<unknown> }
  return result
}
