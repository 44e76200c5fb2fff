import { hydrateRoot } from 'react-dom/client'
import { QueryClient } from 'sigquery/react'
import { defaultOptions, readState } from '../atlas.js'
import { App } from './App.js'

const client = new QueryClient({ defaultOptions })
hydrateRoot(document.getElementById('app')!, <App client={client} state={readState()} />)
