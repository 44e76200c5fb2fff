import { hydrate, QueryClient, VueQueryPlugin } from 'sigquery/vue'
import { createSSRApp } from 'vue'
import { defaultOptions, readState } from '../atlas.js'
import App from './App.vue'

const queryClient = new QueryClient({ defaultOptions })
hydrate(queryClient, readState())
createSSRApp(App).use(VueQueryPlugin, { queryClient }).mount('#app')
