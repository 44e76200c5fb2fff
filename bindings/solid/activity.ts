import { withPlainKeys } from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import { checkOptions, clientOf } from './connect.js'
import { Fields } from './fields.js'
import type { Accessor, Runtime } from './runtime.js'

/** Its view is the function that reads the value. */
class Activity<T> extends Fields<() => T> {
  readonly view: Accessor<() => T>
  readonly blank: () => () => T

  constructor(solid: Runtime, view: () => () => T, blank: () => T) {
    super(solid)
    this.blank = () => blank
    this.view = solid.deriveOptions(() => (this.newest = view()), noop).read
  }
}

/** An accessor of something that `read` tells about a whole client. */
export function useActivity<TOptions, T>(
  solid: Runtime,
  read: (client: QueryClient, options?: TOptions) => T,
  options: Accessor<TOptions | undefined> = noop,
  given?: Accessor<QueryClient>,
): Accessor<T> {
  checkOptions(options)
  const client = clientOf(solid, given)
  const first = solid.untrack(client)
  if (solid.server) return solid.server.report(() => read(first, options()))
  const view = () => read.bind(undefined, client(), withPlainKeys(options()))
  const activity = new Activity(solid, view, () => read(first))
  return () => activity.read('value', (value) => value()) as T
}

export function readIsRestoring(client: QueryClient): boolean {
  return client.restoring.isActive
}
