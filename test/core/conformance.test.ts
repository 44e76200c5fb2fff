import { computed, effect, Signal, signal } from '@preact/signals-core'
import {
  createEntity,
  createInfiniteQuery,
  createIsFetching,
  createIsMutating,
  createMutation,
  createMutationState,
  createQueries,
  createQuery,
  type QueryClient,
  type QueryHandle,
} from 'sigquery'
import { Book, describeConformance, type Primitive } from '../conformance/index.js'

const primitives: Record<Primitive, (client: QueryClient, options: never) => object> = {
  query: createQuery,
  infiniteQuery: createInfiniteQuery,
  queries: createQueries,
  entity: (client, options: () => { id: number }) => createEntity(client, Book, () => options().id),
  mutation: createMutation,
  mutationState: createMutationState,
  isFetching: createIsFetching,
  isMutating: createIsMutating,
  isRestoring: (client) => computed(() => client.restoring.isActive),
}

describeConformance('A signal handle', {
  provider: 'QueryClient',
  livesWhileWatched: true,
  act: (step) => step(),
  mount({ client, primitive, options, select, render, ...component }) {
    const input = signal(component.input)
    const readInput = () => input.value
    const result = primitives[primitive](client!, (() => options(readInput)) as never)
    const whole = select ? (result as QueryHandle).select(select) : result
    const read = (name?: string) => {
      const member: unknown = name ? Reflect.get(result, name) : whole
      return member instanceof Signal ? member.value : member
    }
    return {
      setInput: (value) => (input.value = value),
      unmount: effect(() => render(read, readInput)),
    }
  },
})
