import { sharedSelector, type Kind, type View } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import { readField, resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'

/** A query, or an infinite one. */
export function useQuery(
  solid: Runtime,
  kind: Kind<View>,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  const link = connect(solid, kind, options, client)
  const methods = {
    ...kind.methods(() => link.reader()),
    select: (select: (data: unknown) => unknown) => link.select(sharedSelector(select)),
  }
  return resultOf(methods, kind.fields, (name) =>
    name === 'data' ? link.data() : link.read(name, readField),
  )
}
