import { createServer } from 'node:http'
import { listener } from './dist/server/node.js'

const server = createServer(listener).listen(0, '127.0.0.1', () =>
  process.send(`http://127.0.0.1:${server.address().port}/`),
)
