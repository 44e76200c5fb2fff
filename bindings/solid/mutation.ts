import { MUTATION_FIELDS, MutationReader, type MutationView } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import type { Kind } from './connection.js'
import { resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'

const MEMBERS = /* @__PURE__ */ ['mutate', 'mutateAsync', 'reset'].concat(MUTATION_FIELDS)

const mutationKind: Kind<MutationView, MutationReader> = {
  open: (client) => new MutationReader(client),
  blank: {},
  errors: {
    areThrown: (view) => !!view.options.throwOnError,
    current: (view) => view.errorToThrow(),
    reset: (view) => view.result().reset(),
  },
}

export function useMutation(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  const link = connect(solid, mutationKind, options, client)
  const methods: Record<string, unknown> = {
    mutate: (variables: unknown, callbacks?: object) =>
      solid.apart(() => link.source().mutate(variables, callbacks)),
    mutateAsync: (variables: unknown, callbacks?: object) =>
      solid.apart(() => link.source().mutateAsync(variables, callbacks)),
    reset: () => link.source().reset(),
  }
  return resultOf({
    names: MEMBERS,
    get: (name) => methods[name] ?? link.read(name, (view) => view.read(name)),
  })
}
