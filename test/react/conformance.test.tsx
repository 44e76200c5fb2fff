import { act, render } from '@testing-library/react'
import { createRef, Fragment, StrictMode, Suspense } from 'react'
import { flushSync } from 'react-dom'
import * as binding from 'sigquery/react'
import { Book, describeConformance, type Component } from '../conformance/index.js'
import { Boundary, quietly } from './stage.js'

const hooks = {
  query: binding.useQuery,
  infiniteQuery: binding.useInfiniteQuery,
  queries: binding.useQueries,
  entity: ({ id }) => binding.useEntity(Book, id),
  mutation: binding.useMutation,
  mutationState: binding.useMutationState,
  isFetching: binding.useIsFetching,
  isMutating: binding.useIsMutating,
  isRestoring: () => binding.useIsRestoring(),
}

function Subject({ component, input }: { component: Component; input: unknown }) {
  const { primitive, options, select, waits } = component
  const result = (waits ? binding.useSuspenseQuery : hooks[primitive])(options(() => input))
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
    hasComponents: true,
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
      const boundary = createRef<Boundary>()
      const Guard = ({ children }) => {
        const { reset } = binding.useQueryErrorResetBoundary()
        if (component.waits) return <Suspense>{children}</Suspense>
        if (!component.onError) return children
        return (
          <Boundary ref={boundary} onError={component.onError} onReset={reset}>
            {children}
          </Boundary>
        )
      }
      let { input } = component
      const app = () => (
        <Mode>
          <Provider>
            <binding.QueryErrorResetBoundary>
              <Guard>
                <Subject component={component} input={input} />
              </Guard>
            </binding.QueryErrorResetBoundary>
          </Provider>
        </Mode>
      )
      const { rerender, unmount } = render(app(), quietly)
      return {
        setInput(value) {
          input = value
          rerender(app())
        },
        renderNow: () => flushSync(() => rerender(app())),
        retry: () => boundary.current!.retry(),
        unmount,
      }
    },
  })
}
