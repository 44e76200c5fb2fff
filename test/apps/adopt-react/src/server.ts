// Prints its address. `GET /requests` gives the calls since the last time, sorted.
import { EventEmitter, on } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { initTRPC, TRPCError } from '@trpc/server'
import { createHTTPHandler } from '@trpc/server/adapters/standalone'
import { z } from 'zod'

const trees = ['Apple', 'Pear', 'Plum'].map((name, index) => ({ id: index + 1, name }))
const baskets: Record<string, { id: string }[]> = { ada: [{ id: 'figs' }], bo: [{ id: 'limes' }] }
const events = new EventEmitter()
const calls: string[] = []

const t = initTRPC.context<{ user: string }>().create()
const logged = t.procedure.use(({ path, next }) => {
  calls.push(path)
  return next()
})

const router = t.router({
  trees: logged.input(z.object({ cursor: z.number().nullish() })).query(({ input }) => {
    const start = input.cursor ?? 0
    return {
      trees: trees.slice(start, start + 2),
      next: start + 2 < trees.length ? start + 2 : null,
    }
  }),
  tree: logged.input(z.number()).query(({ input }) => {
    const tree = trees.find(({ id }) => id === input)
    if (!tree) throw new TRPCError({ code: 'NOT_FOUND', message: 'No such tree' })
    return tree
  }),
  plant: logged.input(z.string()).mutation(({ input: name }) => {
    trees.push({ id: trees.length + 1, name })
    events.emit('planted', name)
  }),
  planted: t.procedure.subscription(async function* ({ signal }) {
    const names = on(events, 'planted', { signal })
    yield 'Nothing yet'
    for await (const [name] of names) yield name as string
  }),
  basket: logged.query(({ ctx }) => baskets[ctx.user] ?? []),
  pick: logged.input(z.string()).mutation(({ ctx, input: id }) => {
    baskets[ctx.user]?.push({ id })
  }),
})

export type Router = typeof router

const handle = createHTTPHandler({
  router,
  createContext: ({ req }) => ({ user: String(req.headers['x-user']) }),
})

const server = createServer((request, response) => {
  response.setHeader('Access-Control-Allow-Origin', '*')
  response.setHeader('Access-Control-Allow-Headers', '*')
  if (request.method === 'OPTIONS') response.end()
  else if (request.url === '/requests') response.end(JSON.stringify(calls.splice(0).sort()))
  else handle(request, response)
}).listen(0, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
})
