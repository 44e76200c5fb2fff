<script>
  import Provided from './Provided.svelte'

  const { onError, ...props } = $props()
</script>

<svelte:boundary onerror={(error) => onError?.(error)}>
  <Provided {...props} />
  {#snippet failed(error, reset)}
    <button onclick={reset}>failed: {error.message}</button>
  {/snippet}
</svelte:boundary>
