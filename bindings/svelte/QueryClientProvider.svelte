<!-- @component Gives a client to the components below it. -->
<script lang="ts">
  import { hearNetwork } from '../../core/hosting/index.js'
  import { setQueryClientContext, useQueryClient } from './context.js'
  import type { QueryClientProviderProps } from './types.js'

  const { client, children }: QueryClientProviderProps = $props()

  setQueryClientContext(() => client)
  $effect.pre(() => hearNetwork(useQueryClient(client)))
</script>

{@render children()}
