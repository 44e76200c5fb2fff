// What a browser's store makes of the data that a server's has sent.
import { PLATFORM_ID, TransferState } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { of } from 'rxjs'
import { provideQueryClient, QueryClient } from 'sigquery/angular'
import { QueryStore } from 'sigquery/angular/store'
import { expect, test, vi } from 'vitest'
import { collect, pass } from './stage.js'

function open(platform: string, sent: object = {}, more: object = {}) {
  const providers = [
    provideQueryClient(() => new QueryClient()),
    { provide: PLATFORM_ID, useValue: platform },
  ]
  const state = TestBed.resetTestingModule()
    .configureTestingModule({ providers })
    .inject(TransferState)
  for (const [key, value] of Object.entries(sent)) state.set(key as never, value as never)
  const stores = TestBed.inject(QueryStore)
  const query = vi.fn(() => of(platform))
  stores.registerStore({ key: 'a', query, prefetch: { param: 1 }, ...more })
  return { stores, query, state }
}

async function travel(more?: object) {
  const { state } = open('server', {}, more)
  await pass()
  return JSON.parse(state.toJson())
}

test("the server's data answers a fetch at once, until the page has settled", async () => {
  const { stores, query } = open('browser', await travel())
  const statuses = collect(stores.status('a'))
  await pass(1000)
  expect(statuses).toMatchObject([{ data: 'server', loading: false, untrustedData: false }])
  expect(query).not.toHaveBeenCalled()

  stores.fetch('a', 1)
  await pass()
  expect(statuses.at(-1)).toMatchObject({ data: 'browser' })
})

test('reload asks all the same', async () => {
  const { stores, query } = open('browser', await travel())
  stores.reload('a')
  await pass()
  expect(query).toHaveBeenCalledOnce()
})

test("an old page's data is shown, and asked for again once the page has settled", async () => {
  const sent = await travel()
  await pass(60_000)
  const { stores, query } = open('browser', sent)
  const seen = collect(stores.select('a'))
  await pass(1000)
  expect(seen).toEqual(['server', 'browser'])
  expect(query).toHaveBeenCalledOnce()
})

test("where params share their data, one's is no answer for the next", async () => {
  const sharing = { paramToCachingKey: () => 'all' }
  const { stores, query } = open('browser', await travel(sharing), sharing)
  stores.fetch('a', 2)
  stores.fetch('a', 2)
  await pass()
  expect(query).toHaveBeenCalledExactlyOnceWith(2)
})
