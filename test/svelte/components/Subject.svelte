<!-- Calls `setup` as a component's script would, and shows what the function it returns gives. -->
<script>
  import { untrack } from 'svelte'

  const { setup } = $props()
  const show = untrack(() => setup())
</script>

{show()}
