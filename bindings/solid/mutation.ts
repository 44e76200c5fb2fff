import { MUTATION } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import { readField, resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'

export function useMutation(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  const link = connect(solid, MUTATION, options, client)
  const methods = {
    mutate: (variables: unknown, callbacks?: object) =>
      solid.apart(() => link.reader().mutate(variables, callbacks)),
    mutateAsync: (variables: unknown, callbacks?: object) =>
      solid.apart(() => link.reader().mutateAsync(variables, callbacks)),
    reset: () => link.reader().reset(),
  }
  return resultOf(methods, MUTATION.fields, (name) => link.read(name, readField))
}
