import { QueryClient } from 'sigquery/svelte'
import { hydrate } from 'svelte'
import { defaultOptions, readState } from '../atlas.js'
import App from './App.svelte'

const props = { client: new QueryClient({ defaultOptions }), state: readState() }
hydrate(App, { target: document.getElementById('app')!, props })
