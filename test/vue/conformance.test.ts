import * as binding from 'sigquery/vue'
import { createApp, h, nextTick, onErrorCaptured, reactive, shallowRef, Suspense, unref } from 'vue'
import { Book, describeConformance } from '../conformance/index.js'

const composables = {
  query: binding.useQuery,
  infiniteQuery: binding.useInfiniteQuery,
  queries: binding.useQueries,
  entity: (options) => binding.useEntity(Book, () => options().id),
  mutation: binding.useMutation,
  mutationState: binding.useMutationState,
  isFetching: binding.useIsFetching,
  isMutating: binding.useIsMutating,
  isRestoring: () => binding.useIsRestoring(),
}

describeConformance('Vue', {
  hasComponents: true,
  provider: 'VueQueryPlugin',
  act: (step) => step().then(() => nextTick()),
  mutable(object) {
    const proxy = reactive(object)
    return [proxy, (changes) => Object.assign(proxy, changes)]
  },
  mount({ client, primitive, input, options, select, render, onError, waits }) {
    const state = shallowRef(input)
    const hasFailed = shallowRef(false)
    const readInput = () => state.value
    const Subject = {
      setup() {
        const result = composables[primitive](() => options(readInput))
        const value = select ? result.select(select) : result
        const show = () => void render((name) => unref(name ? result[name] : value), readInput)
        return waits ? result.suspense().then(() => show) : show
      },
    }
    const Boundary = {
      setup() {
        onErrorCaptured((error) => {
          onError!(error)
          hasFailed.value = true
          return false
        })
        return () => !hasFailed.value && h(Subject)
      },
    }
    const Waiting = () => h(Suspense, () => h(Subject))
    const app = createApp(onError ? Boundary : waits ? Waiting : Subject)
    if (client) app.use(binding.VueQueryPlugin, { queryClient: client })
    app.mount(document.createElement('div'))
    return {
      setInput: (value) => (state.value = value),
      retry: () => (hasFailed.value = false),
      unmount: () => app.unmount(),
    }
  },
})
