import { environmentManager, QueryClient } from 'sigquery'
import { indexedDbStorage, persist, syncTabs } from 'sigquery/offline'
import { describe, expect, test } from 'vitest'
import { client, counter, failing, pass, queryKey, throwBoom, track } from '../core/harness.js'
import { takeLogs } from '../support/console.js'
import { leave, MUTATIONS, onError, openPage, QUERIES, RECORD, records } from './device.js'
import { reload, show, startPage, store, stored, takeErrors } from './device.js'

const mentioning = (text: string) => expect.stringContaining(text)

describe('a bad record costs that one entry', () => {
  test.each([
    ['torn', '{"queryKey":["key"],"data":"ke'],
    ['empty', ''],
    ['not JSON', 'hello'],
    ['not an object', '7'],
    ['not text', { data: 1 } as never],
    ["another library's", '{"buster":"","timestamp":1,"clientState":{}}'],
    ['without data', '{"queryKey":["key"],"dataUpdatedAt":1}'],
    ['without an age', '{"queryKey":["key"],"data":1}'],
    ['with tags that are no list', '{"queryKey":["key"],"data":1,"dataUpdatedAt":1,"tags":1}'],
    ['of an unknown type', '[{"data":1},["Money",2],5]'],
  ])('one that is %s', async (_, text) => {
    await leave('good', ['good'])
    records.set(RECORD, text).set(`${MUTATIONS}id`, text)
    const page = await openPage()
    expect(page.client.getQueriesData({})).toEqual([[['good'], 'good']])
    expect(takeErrors()).toEqual([mentioning(RECORD), mentioning(`${MUTATIONS}id`)])
    expect([...records.keys()]).toEqual([`${QUERIES}["good"]`])
  })

  test.each([
    ['a function', { run() {} }],
    ['a class instance', new (class Money {})()],
  ])('one that holds %s, and its older record goes', async (_, data) => {
    await leave('older')
    const page = await openPage()
    page.client.setQueryData(queryKey, data)
    page.client.setQueryData(['good'], 'good')
    await page.flush()
    expect(takeErrors()).toEqual([mentioning('the query ["key"] could not be stored')])
    expect([page.client.getQueryData(queryKey), stored()]).toEqual([data, ['["good"]']])
  })

  test('one that the filter throws on', async () => {
    const page = await openPage({ filter: (query) => query.state.data === 'good' || throwBoom() })
    page.client.setQueryData(queryKey, 'bad')
    page.client.setQueryData(['good'], 'good')
    await page.flush()
    expect([takeErrors(), stored()]).toEqual([[mentioning('boom')], ['["good"]']])
  })
})

test('the records of a newer format are left untouched', async () => {
  const newer = [
    ['sigquery/2/query/["key"]', 'unknown'],
    ['sigquery/10/mutation/id', 'unknown'],
  ] as const
  for (const [key, text] of newer) records.set(key, text)
  await leave('ours')
  const page = await openPage()
  page.client.clear()
  await page.flush()
  expect([...records]).toEqual(newer)
})

describe('the application goes on from memory', () => {
  test('with a full store, which keeps no outdated record and is tried again', async () => {
    await leave('older')
    const roomy = store()
    const setItem = (key: string, value: string) => {
      if (value.length > 100) throw new DOMException('No room.', 'QuotaExceededError')
      return roomy.setItem(key, value)
    }
    const page = await openPage({ storage: { ...roomy, setItem } })
    page.client.setQueryData(queryKey, 'large'.repeat(100))
    page.client.setQueryData(['small'], 1)
    await page.flush()
    expect([takeErrors(), stored()]).toEqual([[mentioning('QuotaExceededError')], ['["small"]']])
    page.client.setQueryData(queryKey, 'small')
    expect((await reload(page)).client.getQueryData(queryKey)).toBe('small')
  })

  test('with a store that refuses every call', async () => {
    const refuse = failing()
    const storage = { getItem: refuse, setItem: refuse, removeItem: refuse, entries: refuse }
    const page = await openPage({ storage })
    expect((await show(page, { queryFn: counter() })).data.value).toBe(1)
    await page.flush()
    expect(takeErrors()).toEqual(['read', 'read', 'written'].map(mentioning))
  })

  test('with a blocked store, after five seconds, and its late records still count', async () => {
    await leave('kept')
    await leave('kept', ['unfetched'])
    const page = startPage({ storage: store(8000) })
    const restored = track(page.restored)
    const query = await show(page, { queryFn: counter() })
    await pass(4999)
    expect([restored, query.data.value]).toStrictEqual([{}, undefined])
    await pass(1)
    expect([restored, query.data.value]).toStrictEqual([{ value: undefined }, 1])
    expect(takeErrors()).toEqual([mentioning('has not answered')])
    await page.flush()
    await pass(3000)
    expect([query.data.value, page.client.getQueryData(['unfetched'])]).toEqual([1, 'kept'])
  })

  test.each([
    ['missing', undefined, 'there is no store'],
    ['forbidden', throwBoom, 'there is no store, so nothing is kept. Error: boom'],
  ])('with a store that is %s', async (_, storage, words) => {
    const { restored, flush, stop } = persist(client, { storage, onError })
    expect((await show({ client }, { queryFn: counter() })).data.value).toBe(1)
    await Promise.all([restored, flush()])
    stop()
    expect(takeErrors()).toEqual([mentioning(words)])
  })

  test('without IndexedDB', async () => {
    await openPage({ storage: indexedDbStorage('app') })
    expect(takeErrors()).toEqual([mentioning('indexedDB'), mentioning('indexedDB')])
  })

  test('on a server, where a missing store is no error', async () => {
    environmentManager.setIsServer(() => true)
    await persist(client, { storage: globalThis.window.localStorage, onError }).restored
    expect(await client.query({ queryKey, queryFn: counter() })).toBe(1)
  })

  test.each([
    ['is missing', undefined, 'damaged or foreign'],
    ['throws', throwBoom, 'boom'],
  ])('if onError %s, and that is reported', async (_, handler, words) => {
    await leave('good', ['good'])
    records.set(RECORD, 'torn')
    expect((await openPage({ onError: handler })).client.getQueryData(['good'])).toBe('good')
    expect(takeLogs()).toEqual([mentioning(words)])
  })
})

describe('a mistake throws at the call, naming the option, the value and the remedy', () => {
  const storage = store()
  const persisting = (options: unknown) => () => persist(new QueryClient(), options as never)
  const syncing = (options: unknown) => () => syncTabs(new QueryClient(), options as never)

  test.each<[string, () => unknown]>([
    ['the client of persist is an object. Pass', () => persist({ storage } as never, { storage })],
    ['the options of persist is undefined. Pass { storage }', persisting(undefined)],
    ['the options of persist is an object. Pass { storage }', persisting(storage)],
    ['storage is "app". Pass localStorage', persisting({ storage: 'app' })],
    ['storage is an object. Pass', persisting({ storage: { ...storage, entries: undefined } })],
    ['maxAge is NaN. Pass a number', persisting({ storage, maxAge: NaN })],
    ['maxAge is "1d". Pass a number', persisting({ storage, maxAge: '1d' })],
    ['maxAge is -1. Pass a number', persisting({ storage, maxAge: -1 })],
    ['buster is 2. Pass a string', persisting({ storage, buster: 2 })],
    ['filter is an object. Pass a function', persisting({ storage, filter: { queryKey } })],
    ['hold is 401. Pass a function', persisting({ storage, hold: 401 })],
    ['onError is true. Pass a function', persisting({ storage, onError: true })],
    ['indexedDbStorage is undefined. Pass a name', () => indexedDbStorage(undefined as never)],
    ['the client of syncTabs is undefined. Pass', () => syncTabs(undefined as never)],
    ['the options of syncTabs is "app". Pass { channel }', syncing('app')],
    ['the options of syncTabs is null. Pass { channel }', syncing(null)],
    ['channel is 7. Pass a name', syncing({ channel: 7 })],
  ])('%s', (message, call) => {
    expect(call).toThrow(message)
  })
})
