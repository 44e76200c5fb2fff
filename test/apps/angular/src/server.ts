// Serves the browser's files and the rendered pages on a free port, and prints its address.
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node'
import express from 'express'

const engine = new AngularNodeAppEngine()
const app = express()
  .use(express.static(join(import.meta.dirname, '../browser'), { index: false, redirect: false }))
  // It returns nothing, for Express warns of a promise of zone.js.
  .use((request, response, next) => {
    engine
      .handle(request)
      .then((page) => (page ? writeResponseToNodeResponse(page, response) : next()))
      .catch(next)
  })

if (isMainModule(import.meta.url)) {
  const server = app.listen(0, '127.0.0.1', () =>
    console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
  )
}

export const reqHandler = createNodeRequestHandler(app)
