// The kinds and queries that the tests of entities share.
import { createMutation, entity } from 'sigquery'
import { client, live, pass, remote, type Options } from '../harness.js'

export const User = entity<any>('user')
export const Book = entity<any>('book', { nested: { author: User } })

export const dune = { id: 1, title: 'Dune', stock: 5 }
export const emma = { id: 2, title: 'Emma', stock: 2 }

/** A watched query whose request is under way. */
export async function asking(name: string, entities: unknown, options?: Options) {
  const queryFn = remote()
  const query = await live({ queryKey: [name], queryFn, entities: entities as never, ...options })
  return Object.assign(query, { queryFn, now: () => query.data.peek() })
}

/** A watched query that has had `data` for an answer. */
export async function holding(name: string, entities: unknown, data: unknown, options?: Options) {
  const query = await asking(name, entities, options)
  await query.queryFn.answer(data)
  return query
}

/** A mutation that is at the server. */
export async function sending(options: object) {
  const mutationFn = remote()
  createMutation(client, { mutationFn, ...options }).mutate(undefined)
  await pass()
  return mutationFn
}

/** A mutation with an optimistic edit of the first book. */
export function editing(update: any, options?: object) {
  return sending({ optimistic: (_, layer) => Book.set(layer, 1, update), ...options })
}
