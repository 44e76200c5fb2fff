import { QueryClient, VueQueryPlugin } from 'sigquery/vue'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { defaultOptions, stateScript } from '../atlas.js'
import App from './App.vue'

const queryClient = new QueryClient({ defaultOptions })
const html = await renderToString(createSSRApp(App).use(VueQueryPlugin, { queryClient }))
console.log(`<div id="app">${html}</div>${stateScript(queryClient)}`)
