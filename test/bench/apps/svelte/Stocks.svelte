<script>
  import { QueryClientProvider } from 'sigquery/svelte'
  import { range } from '../stage.js'
  import Stock from './Stock.svelte'

  const { client } = $props()
  let count = $state(0)

  export const setCount = (to) => (count = to)
</script>

<QueryClientProvider {client}>
  <table>
    <tbody>
      {#each range(count) as id (id)}<Stock {id} />{/each}
    </tbody>
  </table>
</QueryClientProvider>
