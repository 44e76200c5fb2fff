import { describe, expect, test } from 'vitest'
import fixture from '../../offline/format-1.json' with { type: 'json' }
import {
  edit,
  eventually,
  MUTATIONS,
  NOTE,
  openDevice,
  reload,
  storedIn,
  viewOf,
} from './device.js'

describe.each(['IndexedDB', 'localStorage'] as const)('on %s', (store) => {
  test('the cache survives a reload whole', async () => {
    const { api, openTab } = await openDevice(store)
    const page = await openTab()
    const data = await page.evaluate(() =>
      tab.client.setQueryData(['key', 1n], { at: new Date(5), big: 2n ** 70n, none: undefined }),
    )
    await page.evaluate(() => tab.flush())
    await reload(page)
    expect(await page.evaluate(() => tab.client.getQueryData(['key', 1n]))).toStrictEqual(data)
    expect(await viewOf(page)).toEqual({ notes: [], favourites: [], pending: 0 })
    expect(await api.requests()).toEqual({ 'GET /api/notes': 1, 'GET /api/favourites': 1 })
  })

  test('an edit made offline shows after a reload, and is sent with the network', async () => {
    const { api, context, openTab } = await openDevice(store)
    const page = await openTab()
    await context.setOffline(true)
    const idempotencyKey = await edit(page, NOTE)
    await reload(page)
    expect(await viewOf(page)).toMatchObject({ notes: [NOTE.note], pending: 1 })
    await context.setOffline(false)
    await eventually(() => storedIn(page, MUTATIONS)).toEqual([])
    expect(await api.edits()).toEqual([{ ...NOTE, idempotencyKey }])
  })

  test("clear leaves other people's records alone", async () => {
    const page = await (await openDevice(store)).openTab()
    await page.evaluate(async () => {
      await tab.storage.setItem('theme', 'dark')
      await tab.flush()
    })
    expect(await storedIn(page, '')).toHaveLength(3)
    await page.evaluate(() => (tab.client.clear(), tab.flush()))
    expect(await storedIn(page, '')).toEqual(['theme'])
  })

  test('a record that the quota refuses costs that one entry', async () => {
    const { api, context, openBlank, openTab } = await openDevice(store)
    const devtools = await context.newCDPSession(await openBlank())
    await devtools.send('Storage.overrideQuotaForOrigin', { origin: api.url, quotaSize: 1e6 })
    const page = await openTab()
    const errors = await page.evaluate(async () => {
      // Random, because the browser compresses what it stores.
      const large = Array.from({ length: 400_000 }, Math.random)
      tab.client.setQueryData(['large'], large)
      tab.client.setQueryData(['small'], 1)
      await tab.flush()
      return tab.errors
    })
    expect(errors).toEqual([expect.stringMatching(/"large".*QuotaExceededError/)])
    await reload(page)
    expect(await page.evaluate(() => tab.client.getQueryData(['small']))).toBe(1)
  })
})

// A closing page may cut IndexedDB off, so it gives no such guarantee.
test('on localStorage, an edit and a write survive a reload in the same tick', async () => {
  const { api, holdEdits, openTab } = await openDevice('localStorage')
  const page = await openTab()
  const release = holdEdits()
  const loaded = page.waitForEvent('load')
  await page.evaluate((change) => {
    void tab.edit(change)
    tab.client.setQueryData(['late'], 1)
    location.reload()
  }, NOTE)
  await loaded
  await eventually(() => page.evaluate(() => tab.sent)).toHaveLength(1)
  expect(await page.evaluate(() => tab.client.getQueryData(['late']))).toBe(1)
  release()
  await eventually(api.edits).toMatchObject([NOTE])
})

test("a reload while offline loses no edit to a service worker's 504", async () => {
  const { api, openTab, setOffline } = await openDevice('IndexedDB', { worker: true })
  const page = await openTab()
  await setOffline(true)
  await edit(page, NOTE)
  await reload(page)
  const failure = () =>
    tab.client.getMutationCache().getAll()[0]!.state.failureReason as unknown as Response | null
  await page.waitForFunction(`(${failure})()?.status === 504`)
  await setOffline(false)
  await eventually(api.edits).toMatchObject([NOTE])
})

test.each(['IndexedDB', 'localStorage'] as const)(
  'in a full %s, cached answers give way to an edit',
  async (store) => {
    const { api, context, openBlank, openTab } = await openDevice(store)
    const devtools = await context.newCDPSession(await openBlank())
    await devtools.send('Storage.overrideQuotaForOrigin', { origin: api.url, quotaSize: 5e6 })
    const page = await openTab()
    const count = await page.evaluate(async () => {
      // Random, because the browser compresses what it stores.
      const noise = (length: number) => Array.from({ length }, Math.random)
      let count = 0
      while (tab.errors.length === 0) {
        tab.client.setQueryData(['answer', count++], noise(10_000))
        await tab.flush()
      }
      tab.upload(noise(20_000))
      await tab.flush()
      return count
    })
    await reload(page)
    await eventually(() => page.evaluate(() => tab.uploads.length)).toBe(1)
    const isKept = (index: number) =>
      page.evaluate((index) => !!tab.client.getQueryData(['answer', index]), index)
    expect([await isKept(0), await isKept(count - 2)]).toEqual([false, true])
  },
)

describe('IndexedDB', () => {
  test('a photo that was attached offline survives a reload', async () => {
    const { context, openTab } = await openDevice('IndexedDB')
    const page = await openTab()
    await context.setOffline(true)
    await page.evaluate(() => {
      const photo = new File([new Uint8Array(3e6).fill(7)], 'fjord.jpg', { type: 'image/jpeg' })
      const form = new FormData()
      form.set('photo', photo)
      tab.upload({ form, thumbnail: photo.slice(0, 5) })
      return tab.flush()
    })
    await reload(page)
    await context.setOffline(false)
    await page.waitForFunction(() => tab.uploads.length > 0)
    const sent = await page.evaluate(async () => {
      const { form, thumbnail } = tab.uploads[0] as { form: FormData; thumbnail: Blob }
      const photo = form.get('photo') as File
      const bytes = await photo.bytes()
      return [photo.name, photo.type, bytes.length, bytes.at(-1), thumbnail.size]
    })
    expect(sent).toEqual(['fjord.jpg', 'image/jpeg', 3e6, 7, 5])
  })

  test('a mutation waits for the disk, and a cached answer does not', async () => {
    const page = await (await openDevice('IndexedDB')).openTab()
    const durabilities = await page.evaluate(async () => {
      await tab.flush()
      const seen: string[] = []
      const { put } = IDBObjectStore.prototype
      IDBObjectStore.prototype.put = function (...args) {
        seen.push(this.transaction.durability)
        return put.apply(this, args)
      }
      for (const act of [() => tab.client.setQueryData(['key'], 1), () => tab.upload('edit')]) {
        act()
        await tab.flush()
      }
      return seen
    })
    expect(durabilities).toEqual(['default', 'strict'])
  })

  test('a database of version 1 opens', async () => {
    const page = await (await openDevice('IndexedDB')).openTab()
    const restored = await page.evaluate(async (records) => {
      const request = indexedDB.open('fixture', 1)
      request.onupgradeneeded = () => {
        const store = request.result.createObjectStore('records')
        for (const [key, text] of records) store.put(text, key)
      }
      const client = new tab.QueryClient()
      client.setMutationDefaults(['note'], { mutationFn: () => new Promise(() => {}) })
      const storage = tab.indexedDbStorage('fixture')
      await tab.persist(client, { storage, buster: 'b', maxAge: Infinity }).restored
      return [client.getQueriesData({}).length, client.isMutating()]
    }, Object.entries(fixture))
    expect(restored).toEqual([3, 2])
  })

  test('a long read gives every record once, in a browser without getAllRecords too', async () => {
    const page = await (await openDevice('IndexedDB')).openTab()
    const keys = Array.from({ length: 500 }, (_, index) => `long/${1000 + index}`)
    await page.evaluate(async (keys) => {
      const storage = tab.indexedDbStorage('app')
      // The first value of each key is replaced in the same transaction.
      const write = (size: number) => keys.map((key) => storage.setItem(key, key.repeat(size)))
      await Promise.all([...write(1), ...write(100)])
    }, keys)
    const read = () =>
      page.evaluate(async () => Array.fromAsync(await tab.indexedDbStorage('app').entries('long/')))
    const expected = keys.map((key) => [key, key.repeat(100)])
    expect(await read()).toEqual(expected)
    await page.evaluate(() => Reflect.deleteProperty(IDBObjectStore.prototype, 'getAllRecords'))
    expect(await read()).toEqual(expected)
  })

  test('the application goes on while another tab blocks the database', async () => {
    const { api, openBlank, openTab } = await openDevice('IndexedDB')
    const blocker = await openBlank()
    await blocker.evaluate(async () => {
      Object.assign(globalThis, { held: indexedDB.open('app', 1) })
      await new Promise((resolve) => (indexedDB.deleteDatabase('app').onblocked = resolve))
    })
    const page = await openTab()
    await edit(page, NOTE)
    await eventually(api.edits).toMatchObject([NOTE])
    expect(await page.evaluate(() => tab.errors)).toEqual([expect.stringMatching('not answered')])

    await blocker.close()
    await eventually(() => storedIn(page, 'sigquery/')).toHaveLength(2)
  })

  test("the application's own database of that name is left alone, and onError says so", async () => {
    const { openBlank, openTab } = await openDevice('IndexedDB')
    const blank = await openBlank()
    const upgradeTo = (version: number) =>
      blank.evaluate((version) => {
        const request = indexedDB.open('app', version)
        request.onupgradeneeded = () => request.result.createObjectStore(`v${version}`)
        return new Promise((resolve) => {
          request.onblocked = () => resolve('blocked')
          request.onsuccess = () => (
            resolve([...request.result.objectStoreNames]),
            request.result.close()
          )
        })
      }, version)
    await upgradeTo(1)
    const page = await openTab()
    expect(await upgradeTo(2)).toEqual(['v1', 'v2'])
    expect(await page.evaluate(() => tab.errors[0])).toMatch(/"app".*a name of its own/)
  })

  test('deleting the database is not blocked, and later changes are stored', async () => {
    const page = await (await openDevice('IndexedDB')).openTab()
    await page.evaluate(async () => {
      await tab.flush()
      await new Promise((resolve) => (indexedDB.deleteDatabase('app').onsuccess = resolve))
      tab.client.setQueryData(['later'], 1)
      await tab.flush()
    })
    expect(await storedIn(page, '')).toEqual(['sigquery/1/query/["later"]'])
  })
})
