<script lang="ts">
  import { createQuery } from 'sigquery/svelte'
  import { fetchCountry } from '../atlas.js'

  let code = $state('NO')
  const country = createQuery(() => ({
    queryKey: ['country', code],
    queryFn: () => fetchCountry(code),
  }))
</script>

<button onclick={() => (code = 'KE')}>{country.data?.capital}</button>
