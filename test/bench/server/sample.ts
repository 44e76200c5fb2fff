// Prints the bytes that stay in the heap after 2,000 server renders, or after 100,000 handles that
// were read and never watched: node --expose-gc test/bench/server/sample.ts <renderer|unwatched>
import assert from 'node:assert/strict'
import { heapInUse } from '../core/meters.ts'
import { renderers } from './renderers.ts'

async function renders(name: keyof typeof renderers) {
  const render = await renderers[name]()
  return async (id: number) => assert.match(await render(id), new RegExp(`<p>User ${id}</p>`))
}

/** The client, the entry and the signal outlive the handles, and so could hold on to them. */
async function unwatchedHandles() {
  const { signal } = await import('@preact/signals-core')
  const { createQuery, environmentManager, QueryClient } = await import('sigquery')
  environmentManager.setIsServer(() => false)
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } })
  const kind = signal('user')
  client.setQueryData(['user', 0], 'Ada')
  return (id: number) => {
    const isCached = id % 2 === 0
    const query = createQuery(client, () => ({ queryKey: [kind.value, isCached ? 0 : id] }))
    assert.equal(query.data.value, isCached ? 'Ada' : undefined)
    assert.equal(query.isStale.value, !isCached)
  }
}

const name = process.argv[2] as keyof typeof renderers | 'unwatched'
const [play, rounds] =
  name === 'unwatched' ? [await unwatchedHandles(), 100_000] : [await renders(name), 2000]

// Compiled code is in the heap too, so the first reading comes after most of it has been made.
const WARMUP = 1000
let id = 0
while (id < WARMUP) await play(id++)
const before = await heapInUse()
while (id < WARMUP + rounds) await play(id++)
console.log((await heapInUse()) - before)
// Used once more, so that what `play` holds was still alive at the second reading.
await play(id)
