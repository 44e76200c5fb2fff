import { QueryClient, VueQueryPlugin } from 'sigquery/vue'
import { createApp, h, ref } from 'vue'
import { range, type Stage } from '../stage.js'
import { table } from '../table.js'
import Stock from './Stock.vue'

function start(host: HTMLElement): Stage {
  const client = new QueryClient()
  const count = ref(0)
  const rows = () => range(count.value).map((id) => h(Stock, { id, key: id }))
  createApp(() => h('table', rows()))
    .use(VueQueryPlugin, { queryClient: client })
    .mount(host)
  return { client, setCount: (to) => (count.value = to) }
}

Object.assign(globalThis, { table: () => table(start) })
