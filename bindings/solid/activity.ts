import { noop } from '../../core/base/faults.js'
import type { QueryClient } from '../../core/index.js'
import { Link } from './link.js'
import type { Accessor, Runtime } from './runtime.js'

/** An accessor of something that `read` tells about a whole client. */
export function useActivity<TOptions, T>(
  solid: Runtime,
  read: (client: QueryClient, options?: TOptions) => T,
  options: Accessor<TOptions | undefined> = noop,
  client?: Accessor<QueryClient>,
): Accessor<T> {
  const link = new Link<() => T>(
    solid,
    (opened) => ({
      view: (given: TOptions) => () => read(opened, given),
      follow: noop,
      stop: noop,
    }),
    options,
    client,
  )
  return () => link.read('value', (view) => view())
}

export function readIsRestoring(client: QueryClient): boolean {
  return client.restoring.isActive
}
