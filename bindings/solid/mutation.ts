import { MUTATION_FIELDS } from '../../core/handles/fields.js'
import { MutationReader, type MutationView } from '../../core/handles/mutation-reader.js'
import type { QueryClient } from '../../core/index.js'
import { Link } from './link.js'
import { resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'

const MEMBERS = /* @__PURE__ */ ['mutate', 'mutateAsync', 'reset'].concat(MUTATION_FIELDS)

export function useMutation(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  const open = (opened: QueryClient): MutationReader => new MutationReader(opened)
  const link = new Link<MutationView, MutationReader>(solid, open, options, client)
  const methods: Record<string, unknown> = {
    mutate: (variables: unknown, callbacks?: object) => link.source.mutate(variables, callbacks),
    mutateAsync: (variables: unknown, callbacks?: object) =>
      link.source.mutateAsync(variables, callbacks),
    reset: () => link.source.reset(),
  }
  return resultOf({
    names: MEMBERS,
    get: (name) => methods[name] ?? link.read(name, (view) => view.read(name)),
  })
}
