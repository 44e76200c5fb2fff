// A page with a durable mutation, whose server is the test.
import { createMutation, type MutationOptions, type QueryClient } from 'sigquery'
import { pass, queryKey, remote } from '../core/harness.js'
import { leave, MUTATIONS, startPage, stored, type PageOptions } from './device.js'

export const mutationKey = ['add']
export type Options = MutationOptions<unknown, Error, any>

/** A page whose durable mutation adds to the list under `queryKey`. The test is its server. */
export async function openApp(more?: Options, pageOptions?: PageOptions) {
  const server = remote()
  const defaults: Options = {
    mutationFn: server,
    optimistic: (item, layer) =>
      layer.setQueryData<unknown[]>(queryKey, (list) => list && [...list, item]),
    ...more,
  }
  const setUp = (client: QueryClient) => {
    client.setMutationDefaults(mutationKey, defaults)
    pageOptions?.setUp?.(client)
  }
  const page = startPage({ ...pageOptions, setUp })
  const { client } = page
  const calls = server.mock.calls as unknown as Parameters<NonNullable<Options['mutationFn']>>[]
  await pass()
  return {
    ...page,
    server,
    list: () => client.getQueryData(queryKey),
    sent: () => calls.map(([item]) => item),
    keys: () => calls.map(([, context]) => context.idempotencyKey),
    add(item: unknown, options?: Options) {
      createMutation(client, { mutationKey, ...options }).mutate(item)
      return pass()
    },
  }
}

/** Leaves the list `['old']` in the store, and a mutation for each item. Gives their keys. */
export async function leaveUnsettled(...items: unknown[]) {
  await leave(['old'])
  const app = await openApp()
  for (const item of items) await app.add(item)
  app.crash()
  return app.keys()
}

export const unsettled = () => stored(MUTATIONS)
