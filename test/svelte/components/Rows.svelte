<script>
  import { createMutation, createQueries, useMutationState } from 'sigquery/svelte'

  const { stage, ids } = $props()
  const rows = createQueries(
    () => ({ queries: ids.map((id) => stage.item(id)) }),
    () => stage.client,
  )
  const save = createMutation(
    () => ({ mutationFn: stage.ask }),
    () => stage.client,
  )
  const unsent = useMutationState(
    { filters: { status: 'pending' }, select: ({ state }) => state.variables },
    () => stage.client,
  )
</script>

{#each rows as row}<p>{row.isSuccess ? row.data : '?'}</p>{/each}
<button onclick={() => save.mutate('x')}>
  {#each unsent as text}{text}{/each}
</button>
