import { createSignal } from 'solid-js'
import type { Adapter, Component } from '../../conformance/index.js'
import type { Kit } from './kit.js'

/** How the conformance suite drives one version of Solid. */
export function adapterOf(kit: Kit): Adapter {
  const hooks = {
    query: kit.useQuery,
    infiniteQuery: kit.useInfiniteQuery,
    queries: kit.useQueries,
    mutation: kit.useMutation,
    mutationState: kit.useMutationState,
    isFetching: kit.useIsFetching,
    isMutating: kit.useIsMutating,
    isRestoring: () => kit.useIsRestoring(),
  }

  function mount({ client, primitive, input, options, select, render }: Component) {
    const [value, setValue] = createSignal(input)
    // The suite looks at what a component shows before it has data.
    const optOut = /^(query|infiniteQuery|queries)$/.test(primitive) && { suspense: false }

    function Probe() {
      const result = hooks[primitive](() => ({ ...options(value), ...optOut }))
      const whole = select ? result.select(select) : result
      const read = (name?: string) =>
        name ? result[name] : typeof whole === 'function' ? whole() : whole
      kit.track(() => render(read, value))
      return null
    }

    const Provided = () => (
      <kit.QueryClientProvider client={client!}>
        <Probe />
      </kit.QueryClientProvider>
    )
    return {
      setInput: setValue,
      // Solid 2 shows a write to nobody until it flushes.
      renderNow: kit.flush,
      unmount: kit.render(client ? Provided : Probe, document.createElement('div')),
    }
  }

  return {
    provider: 'QueryClientProvider',
    mount,
    async act(step) {
      await step()
      kit.flush()
    },
  }
}
