<script setup>
import { useQuery } from 'sigquery/vue'
import { stockOptions } from '../table.js'

const props = defineProps(['id'])
const { isPending, isError, data } = useQuery(() => stockOptions(props.id))
</script>

<template>
  <tr>
    <td>{{ isPending ? 'Loading' : isError ? 'Failed' : data.name }}: {{ data?.price }}</td>
  </tr>
</template>
