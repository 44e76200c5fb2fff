<!-- @component Gives a client to the components below it. -->
<script lang="ts">
  import { setQueryClientContext, useQueryClient } from './context.js'
  import type { QueryClientProviderProps } from './types.js'

  const { client, children }: QueryClientProviderProps = $props()

  setQueryClientContext(() => client)
  $effect(() => {
    const mounted = useQueryClient(client)
    mounted.mount()
    return () => mounted.unmount()
  })
</script>

{@render children()}
