// The server that openapi.json describes.
import { json } from 'node:stream/consumers'
import { serve } from '../../support/server.js'

export async function startOrchard() {
  const trees = ['Apple', 'Pear', 'Plum'].map((name, index) => ({ id: index + 1, name }))
  const requests: string[] = []

  const server = await serve(async (request, response) => {
    response.setHeader('Access-Control-Allow-Origin', '*')
    response.setHeader('Access-Control-Allow-Headers', '*')
    if (request.method === 'OPTIONS') return response.end()
    requests.push(`${request.method} ${request.url}`)

    const answer = (body: object, status = 200) =>
      response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body))
    const { pathname, searchParams } = new URL(request.url, 'http://orchard')
    if (request.method === 'POST') {
      const { name } = (await json(request)) as { name: string }
      trees.push({ id: trees.length + 1, name })
      return answer(trees.at(-1))
    }
    if (pathname === '/trees') {
      const page = Number(searchParams.get('page') ?? 1)
      const next = trees.length > page * 2 ? page + 1 : undefined
      return answer({ trees: trees.slice(page * 2 - 2, page * 2), next })
    }
    const tree = trees.find(({ id }) => pathname === `/trees/${id}`)
    return tree ? answer(tree) : answer({ message: 'No such tree' }, 404)
  })

  /** `takeRequests` gives those since it was last called, sorted. */
  return { ...server, takeRequests: () => requests.splice(0).sort() }
}
