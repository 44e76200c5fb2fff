// Serves the API, the browser's bundles and the rendered pages, and prints its address.
import { existsSync, readFileSync } from 'node:fs'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node'

const engine = new AngularNodeAppEngine()
const mottoes = new Map<string, string>()

async function answer(request: IncomingMessage): Promise<unknown> {
  const [kind, name = '', page] = request.url!.split('/').slice(2)
  if (kind === 'news') return ['All is well']
  if (kind === 'posts') return `post ${page} of ${name}`
  if (name === 'nobody') return undefined
  if (request.method === 'PUT') mottoes.set(name, await text(request))
  const motto = mottoes.get(name) ?? '</script><script>document.title = "run"</script><!--'
  return { name, motto, joined: '2020-06-01', friends: [`${name}-friend`] }
}

export const reqHandler = createNodeRequestHandler(async (request, response) => {
  const url = request.url!
  const script = join(import.meta.dirname, '../browser', url)
  if (url.startsWith('/api/')) {
    const body = await answer(request)
    response.writeHead(body ? 200 : 404).end(JSON.stringify(body))
  } else if (/^\/[\w-]+\.js$/.test(url) && existsSync(script)) {
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(readFileSync(script))
  } else {
    const page = (await engine.handle(request)) ?? new Response(null, { status: 404 })
    await writeResponseToNodeResponse(page, response)
  }
})

if (isMainModule(import.meta.url)) {
  const server = createServer(reqHandler).listen(0, '127.0.0.1', () =>
    console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
  )
}
