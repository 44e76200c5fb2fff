import * as binding from 'sigquery/svelte'
import { flushSync, mount, unmount } from 'svelte'
import { describeConformance } from '../conformance/index.js'
import Provided from './components/Provided.svelte'
import Subject from './components/Subject.svelte'

const primitives = {
  query: binding.createQuery,
  infiniteQuery: binding.createInfiniteQuery,
  queries: binding.createQueries,
  mutation: binding.createMutation,
  mutationState: binding.useMutationState,
  isFetching: binding.useIsFetching,
  isMutating: binding.useIsMutating,
  isRestoring: () => binding.useIsRestoring(),
}

describeConformance('Svelte', {
  provider: 'QueryClientProvider',
  act: (step) => step().then(() => flushSync()),
  mount({ client, primitive, input, options, select, render }) {
    let state = $state.raw(input)
    function setup() {
      const result = primitives[primitive](() => options(() => state))
      const value = select ? result.select(select) : result
      const read = (name) => (name ? result[name] : 'current' in value ? value.current : value)
      return () => render(read, () => state)
    }
    const target = document.createElement('div')
    const app = mount(client ? Provided : Subject, { target, props: { client, setup } })
    return { setInput: (value) => (state = value), unmount: () => void unmount(app) }
  },
})
