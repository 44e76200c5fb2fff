<script>
  import { createQuery } from 'sigquery/svelte'
  import { stockOptions } from '../table.js'

  const { id } = $props()
  const query = createQuery(() => stockOptions(id))
</script>

<tr>
  <td>
    {query.isPending ? 'Loading' : query.isError ? 'Failed' : query.data.name}: {query.data?.price}
  </td>
</tr>
