<script lang="ts">
  import {
    HydrationBoundary,
    QueryClientProvider,
    type DehydratedState,
    type QueryClient,
  } from 'sigquery/svelte'
  import Capital from './Capital.svelte'

  const { client, state }: { client: QueryClient; state?: DehydratedState } = $props()
</script>

<QueryClientProvider {client}>
  <HydrationBoundary {state}><Capital /></HydrationBoundary>
</QueryClientProvider>
