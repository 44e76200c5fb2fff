import * as binding from 'sigquery/svelte'
import { flushSync, mount, unmount } from 'svelte'
import { Book, describeConformance } from '../conformance/index.js'
import Guarded from './components/Guarded.svelte'
import Provided from './components/Provided.svelte'
import Subject from './components/Subject.svelte'

const primitives = {
  query: binding.createQuery,
  infiniteQuery: binding.createInfiniteQuery,
  queries: binding.createQueries,
  entity: (options) => binding.createEntity(Book, () => options().id),
  mutation: binding.createMutation,
  mutationState: binding.useMutationState,
  isFetching: binding.useIsFetching,
  isMutating: binding.useIsMutating,
  isRestoring: () => binding.useIsRestoring(),
}

describeConformance('Svelte', {
  hasComponents: true,
  provider: 'QueryClientProvider',
  act: (step) => step().then(() => flushSync()),
  mutable(object) {
    const proxy = $state(object)
    return [proxy, (changes) => Object.assign(proxy, changes)]
  },
  mount({ client, primitive, input, options, select, render, onError }) {
    let state = $state.raw(input)
    function setup() {
      const result = primitives[primitive](() => options(() => state))
      const value = select ? result.select(select) : result
      const read = (name) => (name ? result[name] : 'current' in value ? value.current : value)
      return () => render(read, () => state)
    }
    const target = document.createElement('div')
    const root = onError ? Guarded : client ? Provided : Subject
    const app = mount(root, { target, props: { client, setup, onError } })
    return {
      setInput: (value) => (state = value),
      retry: () => target.querySelector('button')!.click(),
      unmount: () => void unmount(app),
    }
  },
})
