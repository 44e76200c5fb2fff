import { mistake, type Call } from '../../core/hosting/index.js'
import type { MaybeGetter, QueryClient } from '../../core/index.js'
import { clientOf } from './context.js'
import { host } from './host.svelte.js'
import type { Accessor } from './types.js'

/** The call of a function of this binding, with the client that it was given or the provider's. */
export function callOf(options: Accessor<unknown>, client?: MaybeGetter<QueryClient>): Call {
  if (typeof options !== 'function') {
    throw mistake('the first argument', options, 'Pass an accessor of the options: () => ({ … }).')
  }
  return { host, client: clientOf(client), options: options as Accessor<object> }
}
