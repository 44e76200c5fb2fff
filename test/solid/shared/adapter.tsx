import { createSignal } from 'solid-js'
import { Book, type Adapter, type Component } from '../../conformance/index.js'
import type { Kit } from './kit.js'

/** How the conformance suite drives one version of Solid. */
export function adapterOf(kit: Kit): Adapter {
  const hooks = {
    query: kit.useQuery,
    infiniteQuery: kit.useInfiniteQuery,
    queries: kit.useQueries,
    entity: (options) => kit.useEntity(Book, () => options().id),
    mutation: kit.useMutation,
    mutationState: kit.useMutationState,
    isFetching: kit.useIsFetching,
    isMutating: kit.useIsMutating,
    isRestoring: () => kit.useIsRestoring(),
  }

  function mount({ client, primitive, input, options, select, render, onError, waits }: Component) {
    const [value, setValue] = createSignal(input)
    // The suite looks at what a component shows before it has data.
    const optOut = !waits &&
      /^(query|infiniteQuery|queries)$/.test(primitive) && { suspense: false }

    function Probe() {
      const result = hooks[primitive](() => ({ ...options(value), ...optOut }))
      const whole = select ? result.select(select) : result
      const read = (name?: string) =>
        name ? result[name] : typeof whole === 'function' ? whole() : whole
      kit.track(() => render(read, value))
      return null
    }

    const host = document.createElement('div')
    const Waiting = waits ? () => <kit.Loading children={<Probe />} /> : Probe
    const Guarded = onError
      ? () => <kit.Errored onError={onError} children={<Waiting />} />
      : Waiting
    const Provided = () => <kit.QueryClientProvider client={client!} children={<Guarded />} />
    const dispose = kit.render(client ? Provided : Probe, document.body.appendChild(host))
    return {
      setInput: setValue,
      retry: () => host.querySelector('button')!.click(),
      // Solid 2 shows a write to nobody until it flushes.
      renderNow: kit.flush,
      unmount: () => (dispose(), host.remove()),
    }
  }

  return {
    provider: 'QueryClientProvider',
    hasComponents: true,
    mount,
    mutable: kit.mutable,
    async act(step) {
      await step()
      kit.flush()
    },
  }
}
