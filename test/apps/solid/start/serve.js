import { serve } from 'srvx'
import { staticMiddleware } from 'srvx/static'
import app from './dist/server/entry-server.js'

const middleware = [staticMiddleware({ dir: 'dist/client' })]
const server = serve({ fetch: app.fetch, middleware, hostname: '127.0.0.1', port: 0, silent: true })
process.send((await server.ready()).url)
