import { QueryClient } from 'sigquery/svelte'
import { render } from 'svelte/server'
import { defaultOptions, fetchCountry, stateScript } from '../atlas.js'
import App from './App.svelte'

const client = new QueryClient({ defaultOptions })
await client.prefetchQuery({ queryKey: ['country', 'NO'], queryFn: () => fetchCountry('NO') })
console.log(`<div id="app">${render(App, { props: { client } }).body}</div>${stateScript(client)}`)
