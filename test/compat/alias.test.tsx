import { createRequire } from 'node:module'
import { effect } from '@preact/signals-core'
import { persistQueryClientRestore } from '@tanstack/query-persist-client-core'
import * as reactQuery from '@tanstack/react-query'
import * as sigquery from 'sigquery'
import { expect, test } from 'vitest'
import { takeLogs } from '../support/console.js'
import { createApp, pageText, pass } from './app.js'

test("react-query hands out sigquery's classes, and not those of the real query-core", () => {
  const real = createRequire(import.meta.url)('@tanstack/query-core')
  expect(reactQuery.QueryClient).toBe(sigquery.QueryClient)
  expect(reactQuery.QueryClient).not.toBe(real.QueryClient)
})

test("its hooks watch through sigquery's observers, and share a request with a handle", async () => {
  const { client, show, capitalOf, requests } = createApp()
  const Capital = () => reactQuery.useQuery(capitalOf('NO')).data
  await show(<Capital />)
  const [observer] = client.getQueryCache().getAll()[0]!.observers
  expect(observer).toBeInstanceOf(sigquery.QueryObserver)

  const handle = sigquery.createQuery(client, capitalOf('NO'))
  const stop = effect(() => void handle.data.value)
  await pass()
  expect([pageText(), handle.data.value, requests]).toEqual(['Oslo', 'Oslo', ['NO']])
  stop()
})

test("the persister restores through sigquery's hydrate", async () => {
  const persister = {
    restoreClient: () => ({
      timestamp: Date.now(),
      buster: '',
      clientState: { queries: [], mutations: [] },
    }),
    persistClient() {},
    removeClient() {},
  }
  const queryClient = {} as sigquery.QueryClient
  await expect(persistQueryClientRestore({ queryClient, persister })).rejects.toThrow(
    'sigquery: the client of hydrate',
  )
  // The persister logs what it rethrows.
  takeLogs()
})
