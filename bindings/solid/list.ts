import { QUERY_FIELDS } from '../../core/handles/fields.js'
import { ListReader, type ListOptions, type ListView } from '../../core/handles/list-reader.js'
import type { QueryClient } from '../../core/index.js'
import { Link } from './link.js'
import type { Accessor, Runtime } from './runtime.js'

export function useQueries(
  solid: Runtime,
  options: Accessor<ListOptions>,
  client?: Accessor<QueryClient>,
): never {
  const link = new Link<ListView>(solid, (opened) => new ListReader(opened), options, client)
  const whole = (): object => link.read(QUERY_FIELDS[0], (view) => view.read()) as object
  return new Proxy([], {
    get: (_, name) => Reflect.get(whole(), name),
    has: (_, name) => name in whole(),
  }) as never
}
