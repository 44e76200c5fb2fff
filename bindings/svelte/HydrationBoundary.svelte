<!-- @component Puts dehydrated state into the client, in time for its children's first render. -->
<script lang="ts">
  import { useHydrate } from './hydration.js'
  import type { HydrationBoundaryProps } from './types.js'

  const { state, options, queryClient, children }: HydrationBoundaryProps = $props()

  useHydrate(
    () => state,
    () => options,
    () => queryClient,
  )
</script>

{@render children()}
