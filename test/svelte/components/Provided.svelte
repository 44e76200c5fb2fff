<script>
  import { HydrationBoundary, QueryClientProvider } from 'sigquery/svelte'
  import Subject from './Subject.svelte'

  const { client, state, setup } = $props()
</script>

<QueryClientProvider {client}>
  <HydrationBoundary {state}>
    <Subject {setup} />
  </HydrationBoundary>
</QueryClientProvider>
