import { noop, type QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import type { Kind } from './connection.js'
import type { Accessor, Runtime } from './runtime.js'

/** An accessor of something that `read` tells about a whole client. */
export function useActivity<TOptions, T>(
  solid: Runtime,
  read: (client: QueryClient, options?: TOptions) => T,
  options: Accessor<TOptions | undefined> = noop,
  client?: Accessor<QueryClient>,
  isLocal?: true,
): Accessor<T> {
  const kind: Kind<() => T> = {
    open: (opened) => ({
      view: (given: TOptions) => () => read(opened, given),
      follow: noop,
      stop: noop,
    }),
    isLocal,
  }
  const link = connect(solid, kind, options, client)
  return () => link.read('value', (view) => view())
}

export function readIsRestoring(client: QueryClient): boolean {
  return client.restoring.isActive
}
