<script setup lang="ts">
import { useQuery } from 'sigquery/vue'
import { onServerPrefetch, ref } from 'vue'
import { fetchCountry } from '../atlas.js'

const code = ref('NO')
const { data, suspense } = useQuery({
  queryKey: ['country', code] as const,
  queryFn: ({ queryKey }) => fetchCountry(queryKey[1]),
})
onServerPrefetch(suspense)
</script>

<template>
  <button @click="code = 'KE'">{{ data?.capital }}</button>
</template>
