import { effect } from '@preact/signals-core'
import { createMutationState, type QueryClient } from 'sigquery'
import { h } from '../dom.js'
import { nameOf } from './entries.js'

/** Keeps a line for each mutation that has yet to settle. */
export function listMutations(list: HTMLElement, client: QueryClient): void {
  const pending = createMutationState(client, {
    filters: { status: 'pending' },
    select: ({ options, state }) => ({
      name: nameOf(options.mutationKey ?? []),
      status: state.isPaused ? 'paused' : 'fetching',
      progress: state.isPaused ? 'waiting' : `attempt ${state.failureCount + 1}`,
      variables: JSON.stringify(state.variables, (key, value) =>
        key === 'id' ? undefined : value,
      ),
    }),
  })

  effect(() => {
    const lines = pending.value.map(({ name, status, progress, variables }) =>
      h(
        'li',
        {},
        h('span', { class: 'dot', 'data-status': status }),
        h('b', {}, name),
        h('code', {}, variables),
        h('small', {}, progress),
      ),
    )
    list.replaceChildren(...lines)
  })
}
