import * as binding from 'sigquery/vue'
import { createApp, nextTick, shallowRef, unref } from 'vue'
import { describeConformance } from '../conformance/index.js'

const composables = {
  query: binding.useQuery,
  infiniteQuery: binding.useInfiniteQuery,
  queries: binding.useQueries,
  mutation: binding.useMutation,
  mutationState: binding.useMutationState,
  isFetching: binding.useIsFetching,
  isMutating: binding.useIsMutating,
  isRestoring: () => binding.useIsRestoring(),
}

describeConformance('Vue', {
  provider: 'VueQueryPlugin',
  act: (step) => step().then(() => nextTick()),
  mount({ client, primitive, input, options, select, render }) {
    const state = shallowRef(input)
    const readInput = () => state.value
    const app = createApp({
      setup() {
        const result = composables[primitive](() => options(readInput))
        const value = select ? result.select(select) : result
        return () => void render((name) => unref(name ? result[name] : value), readInput)
      },
    })
    if (client) app.use(binding.VueQueryPlugin, { queryClient: client })
    app.mount(document.createElement('div'))
    return { setInput: (value) => (state.value = value), unmount: () => app.unmount() }
  },
})
