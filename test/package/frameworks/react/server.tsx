import { renderToReadableStream } from 'react-dom/server'
import { QueryClient } from 'sigquery/react'
import { defaultOptions, stateScript } from '../atlas.js'
import { App } from './App.js'

const client = new QueryClient({ defaultOptions })
const stream = await renderToReadableStream(<App client={client} />)
// Reading begins at once, so React sends the fallback and then the content that replaces it.
console.log(`<div id="app">${await new Response(stream).text()}</div>${stateScript(client)}`)
