import { createMutation, onlineManager, type MutationFunctionContext } from 'sigquery'
import { replaceId } from 'sigquery/offline'
import { describe, expect, test } from 'vitest'
import { after, client, MINUTE, pass, queryKey, remote } from '../core/harness.js'
import { openApp, type Options } from './app.js'
import { addLocks, openAppTab } from './browser.js'
import { leave, MUTATIONS, records, show, store, stored, takeErrors } from './device.js'

const IDS = 'sigquery/1/mutation-id/'
const create = { isNew: true, id: 'draft', title: 'Milk' }
const rename = { id: 'draft', title: 'Oat milk' }

/** A row with `isNew` is created, and answered with its id. Any other replaces the one it names. */
const rows: Options = {
  scope: { id: 'rows' },
  optimistic: ({ isNew, id, title }, layer) =>
    layer.setQueryData<{ id: unknown }[]>(queryKey, (all = []) =>
      isNew ? [...all, { id, title }] : all.map((row) => (row.id === id ? { id, title } : row)),
    ),
  onSuccess: (id, row, _, context) => row.isNew && replaceId(context, row.id, id as number),
}

async function openWithChain() {
  await leave([])
  const app = await openApp(rows)
  await app.add(create)
  await app.add(rename)
  return app
}

describe("an edit of a row that is not saved yet is sent with the server's id", () => {
  test.each(['on a live page', 'after a reload'])('%s, and shows all the while', async (when) => {
    let app = await openWithChain()
    if (when === 'after a reload') app = (app.crash(), await openApp(rows))
    const query = await show(app, { queryFn: remote(), staleTime: Infinity })
    await app.server.answer(42)
    expect(app.sent()).toEqual([create, { ...rename, id: 42 }])
    await app.server.answer('ok')
    expect(query.seen).toEqual([[rename], [{ ...rename, id: 42 }]])
  })

  test('after a reload between the two', async () => {
    const first = await openWithChain()
    await first.server.answer(42)
    first.crash()
    const app = await openApp(rows)
    expect([app.sent(), app.list()]).toEqual([[{ ...rename, id: 42 }], [{ ...rename, id: 42 }]])
  })

  test('after a crash among the callbacks, when the create is repeated as it was', async () => {
    await leave([])
    const first = await openApp({ ...rows, onSettled: () => new Promise(() => {}) })
    await first.add(create)
    await first.add(rename)
    await first.server.answer(42)
    first.crash()
    const app = await openApp(rows)
    expect(app.list()).toEqual([{ ...rename, id: 42 }])
    await app.server.answer(42)
    expect(app.sent()).toEqual([create, { ...rename, id: 42 }])
  })

  test('when it is made afterwards, from a form that was open', async () => {
    await leave([])
    const app = await openApp(rows)
    await app.add(create)
    await app.server.answer(42)
    await app.add(rename)
    expect([app.sent()[1], app.list()]).toEqual([{ ...rename, id: 42 }, [{ ...rename, id: 42 }]])
  })

  test('when another tab made it', async () => {
    addLocks()
    await leave([])
    const first = await openAppTab(rows)
    await first.add(create)
    const second = await openAppTab(rows)
    await second.add(rename)
    await first.server.answer(42)
    await pass(10)
    expect([second.sent(), second.list()]).toEqual([
      [{ ...rename, id: 42 }],
      [{ ...rename, id: 42 }],
    ])
  })

  test('by a tab that opened after the id was told, and before it was stored', async () => {
    addLocks()
    await leave([])
    const disk = store()
    const setItem = (key: string, value: string) =>
      after(key.startsWith(IDS) ? 50 : 0).then(() => disk.setItem(key, value))
    const first = await openAppTab(rows, { storage: { ...disk, setItem } })
    await first.add(create)
    await pass(10)
    await first.server.answer(42)
    const second = await openAppTab(rows)
    await second.add(rename)
    await pass(100)
    expect(second.sent()).toEqual([{ ...rename, id: 42 }])
  })

  test('after a reload, though the store was too full for the id at first', async () => {
    const disk = store()
    const setItem = (key: string, value: string) => {
      if (key.startsWith(IDS) && stored(MUTATIONS).length > 1) throw new Error('The disk is full.')
      return disk.setItem(key, value)
    }
    const first = await openApp(rows, { storage: { ...disk, setItem } })
    await first.add(create)
    await first.add(rename)
    await first.server.answer(42)
    first.crash()
    expect((await openApp(rows)).sent()).toEqual([{ ...rename, id: 42 }])
    expect(takeErrors()).toEqual([expect.stringContaining('The disk is full.')])
  })

  test('without persist', async () => {
    const mutationFn = remote()
    onlineManager.setOnline(false)
    for (const row of [create, rename]) createMutation(client, { ...rows, mutationFn }).mutate(row)
    await pass()
    onlineManager.setOnline(true)
    await pass()
    await mutationFn.answer(42)
    expect(mutationFn.mock.calls[1]![0]).toEqual({ ...rename, id: 42 })
  })

  test('and its callbacks get that id too', async () => {
    const settled: unknown[] = []
    const app = await openApp({ ...rows, onSettled: (_, __, { id }) => settled.push(id) })
    await app.add(create)
    await app.add(rename)
    await app.server.answer(42)
    await app.server.answer('ok')
    expect(settled).toEqual(['draft', 42])
  })
})

test('the id is replaced wherever the variables hold it, and all else keeps its identity', async () => {
  const app = await openApp(rows)
  const form = new FormData()
  form.set('parent', 'draft')
  const other = { text: 'a draft of mine', at: new Date(0) }
  await app.add(create)
  await app.add({
    form,
    other,
    deep: [{ draft: new Set(['draft']) }, new Map([['draft', 'draft']])],
  })
  await app.server.answer(42)
  const sent = app.sent()[1]
  expect(sent.deep).toEqual([{ 42: new Set([42]) }, new Map([[42, 42]])])
  expect([sent.form.get('parent'), sent.other === other]).toEqual(['42', true])
})

test('a row that a refetch has brought already does not get a twin', async () => {
  const app = await openApp(rows)
  await app.add(create)
  app.client.setQueryData(queryKey, [{ id: 42, title: 'Milk' }])
  await app.server.answer(42)
  expect(app.list()).toEqual([{ id: 42, title: 'Milk' }])
})

test('a new row is stored under its real id, while later edits are still pending', async () => {
  await leave([])
  const app = await openApp(rows)
  await app.add(create)
  await app.add({ isNew: true, id: 'other draft', title: 'Tea' })
  await app.server.answer(42)
  app.crash()
  expect((await openApp(rows)).list()).toEqual([
    { id: 42, title: 'Milk' },
    { id: 'other draft', title: 'Tea' },
  ])
})

test('an edit that gets the id stays beneath those that were made after it', async () => {
  const app = await openWithChain()
  await app.add('shout', {
    optimistic: (_, layer) =>
      layer.setQueryData<{ title: string }[]>(queryKey, (all) =>
        all?.map((row) => ({ ...row, title: row.title.toUpperCase() })),
      ),
  })
  await app.server.answer(42)
  expect(app.list()).toEqual([{ id: 42, title: 'OAT MILK' }])
})

test('the record of the create stays until the store has the id', async () => {
  const slow = store()
  const setItem = (key: string, value: string) =>
    key.startsWith(IDS) ? new Promise(() => {}) : slow.setItem(key, value)
  const first = await openApp(rows, { storage: { ...slow, setItem } })
  await first.add(create)
  await first.server.answer(42)
  first.crash()
  expect((await openApp(rows)).sent()).toEqual([create])
})

describe('a replaced id is forgotten', () => {
  test('after a day, once no mutation is stored', async () => {
    const first = await openWithChain()
    await first.server.answer(42)
    first.crash()
    await pass(2 * 24 * 60 * MINUTE)
    const second = await openApp(rows)
    expect(stored(IDS)).toHaveLength(1)
    await second.server.answer('ok')
    second.crash()
    await openApp(rows)
    expect(stored(IDS)).toEqual([])
  })

  test.each(['before', 'after'])('at a logout %s the answer', async (when) => {
    const app = await openWithChain()
    if (when === 'before') app.client.clear()
    await app.server.answer(42)
    if (when === 'after') app.client.clear()
    await pass(MINUTE)
    expect([...records]).toEqual([])
  })
})

test.each<[string, (context: MutationFunctionContext) => void]>([
  ['the context of replaceId is "draft". Pass', () => replaceId('draft' as never, 'draft', 1)],
  ['the temporary id of replaceId is "". Pass', (context) => replaceId(context, '', 1)],
  ['the id of replaceId is undefined. Pass', (context) => replaceId(context, 'draft', undefined!)],
])('a mistake throws: %s', (message, call) => {
  expect(() => call({ client, meta: undefined })).toThrow(message)
})
