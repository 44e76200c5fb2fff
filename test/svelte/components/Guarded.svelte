<script>
  import Provided from './Provided.svelte'

  const props = $props()
</script>

<svelte:boundary>
  <Provided {...props} />
  {#snippet failed(error, reset)}
    <button onclick={reset}>failed: {error.message}</button>
  {/snippet}
</svelte:boundary>
