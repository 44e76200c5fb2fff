import { act, render } from '@testing-library/react'
import { Fragment, StrictMode } from 'react'
import * as binding from 'sigquery/react'
import { describeConformance, type Component } from '../conformance/index.js'

const hooks = {
  query: binding.useQuery,
  infiniteQuery: binding.useInfiniteQuery,
  queries: binding.useQueries,
  mutation: binding.useMutation,
  mutationState: binding.useMutationState,
  isFetching: binding.useIsFetching,
  isMutating: binding.useIsMutating,
  isRestoring: () => binding.useIsRestoring(),
}

function Subject({ component, input }: { component: Component; input: unknown }) {
  const { primitive, options, select } = component
  const result = hooks[primitive](options(() => input))
  component.render(
    (name) => (name ? result[name] : select ? result.select(select) : result),
    () => input,
  )
  return null
}

for (const [name, Mode] of [
  ['React', Fragment],
  ['React in StrictMode', StrictMode],
] as const) {
  describeConformance(name, {
    provider: 'QueryClientProvider',
    act: (step) => act(step),
    mount(component) {
      const Provider = ({ children }) =>
        component.client ? (
          <binding.QueryClientProvider client={component.client}>
            {children}
          </binding.QueryClientProvider>
        ) : (
          children
        )
      const app = (input: unknown) => (
        <Mode>
          <Provider>
            <Subject component={component} input={input} />
          </Provider>
        </Mode>
      )
      const { rerender, unmount } = render(app(component.input))
      return { setInput: (input) => rerender(app(input)), unmount }
    },
  })
}
