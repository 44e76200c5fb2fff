import { createMutation, entity, type QueryClient } from 'sigquery'
import { replaceId } from 'sigquery/offline'
import { describe, expect, test, vi } from 'vitest'
import { after, MINUTE, pass, remote } from '../core/harness.js'
import { openApp } from './app.js'
import { openPage, reload, show } from './device.js'
import { LAG, openTab, traffic } from './tabs.js'

const Book = entity<any>('book')
const dune = { id: 1, title: 'Dune', stock: 5 }

async function showing(client: QueryClient, name: 'list' | 'detail', book = dune) {
  const queryFn = vi.fn(async () => (name === 'list' ? [book] : book))
  const entities = name === 'list' ? [Book] : Book
  const { data } = await show(
    { client },
    { queryKey: [name], queryFn, entities, staleTime: Infinity },
  )
  return { queryFn, book: () => [data.value].flat()[0] }
}

describe('in storage', () => {
  test('a write of a row is stored for every holder', async () => {
    const page = await openPage()
    await showing(page.client, 'list')
    await showing(page.client, 'detail')
    await page.flush()
    Book.set(page.client, 1, { stock: 0 })
    const { client } = await reload(page)
    const stored = [client.getQueryData(['list']), client.getQueryData(['detail'])]
    expect(stored).toEqual([[{ ...dune, stock: 0 }], { ...dune, stock: 0 }])
  })

  test.each([
    ['list', 'detail'],
    ['detail', 'list'],
  ] as const)(
    'of two restored copies the newer wins, when the %s joins first',
    async (...order) => {
      const page = await openPage()
      page.client.setQueryData(['list'], [dune])
      await pass(MINUTE)
      page.client.setQueryData(['detail'], { ...dune, stock: 0 })
      const { client } = await reload(page)
      const queries = [await showing(client, order[0]), await showing(client, order[1])]
      expect(queries.map(({ book }) => book().stock)).toEqual([0, 0])
    },
  )

  test("a stored mutation's edit shows again after a reload, and is never stored as data", async () => {
    const mutationFn = remote()
    const setUp = (client: QueryClient) =>
      client.setMutationDefaults(['sell'], {
        mutationFn,
        entities: Book,
        optimistic: (id: any, layer) => Book.set(layer, id, ({ stock }) => ({ stock: stock - 1 })),
      })
    const page = await openPage({ setUp })
    await showing(page.client, 'list')
    createMutation<any, Error, number>(page.client, { mutationKey: ['sell'] }).mutate(1)
    await pass()
    const { client } = await reload(page, { setUp })
    const list = await showing(client, 'list')
    expect(list.book().stock).toBe(4)
    await mutationFn.answer({ id: 1, stock: 3 })
    expect(list.book().stock).toBe(3)
  })

  test("an edit that gets the server's id stays beneath the row's later edits", async () => {
    const app = await openApp({
      scope: { id: 'books' },
      optimistic: ({ id, title }, layer) => title && Book.set(layer, id, { title }),
      onSuccess: (id, { title }, _, context) => title || replaceId(context, 'draft', id as number),
    })
    const list = await showing(app.client, 'list')
    for (const edit of [{}, { id: 'draft', title: 'Earlier' }, { id: 1, title: 'Later' }]) {
      await app.add(edit)
    }
    await app.server.answer(1)
    expect([app.sent()[1], list.book().title]).toEqual([{ id: 1, title: 'Earlier' }, 'Later'])
  })
})

describe('in other tabs', () => {
  /** The second tab opens late, so that it has never heard of the first one's list. */
  async function twoTabs() {
    const first = openTab()
    const list = await showing(first, 'list')
    await pass(MINUTE)
    const second = openTab()
    const detail = await showing(second, 'detail')
    await pass(MINUTE)
    return { first, second, list, detail }
  }

  test("a write, an answer and a settled edit reach a holder that the sender doesn't have", async () => {
    const { first, list, detail } = await twoTabs()
    Book.set(first, 1, { isRead: true })
    createMutation(first, {
      mutationFn: () => after(20, { id: 1, title: 'Saved', blurb: 'Sand' }),
      optimistic: (_, layer) => Book.set(layer, 1, { stock: 0 }),
      entities: Book,
    }).mutate()
    await pass(2 * LAG)
    expect(detail.book()).toEqual({ ...dune, isRead: true })
    await pass(MINUTE)
    expect(detail.book()).toEqual({ id: 1, title: 'Saved', stock: 0, isRead: true })
    expect([list.queryFn.mock.calls.length, detail.queryFn.mock.calls.length]).toEqual([1, 1])
  })

  test('a removal does too', async () => {
    const { second, list } = await twoTabs()
    Book.remove(second, 1)
    await pass(LAG)
    expect(list.book()).toBeUndefined()
  })

  test('writes that cross end alike', async () => {
    const { first, second, list, detail } = await twoTabs()
    Book.set(first, 1, { stock: 1, title: 'First' })
    await pass(1)
    Book.set(second, 1, { stock: 2 })
    await pass(MINUTE)
    expect([list.book(), detail.book()]).toEqual(Array(2).fill({ id: 1, title: 'First', stock: 2 }))
  })

  test('holders that both tabs have change once, with no echo and no request', async () => {
    const tabs = [openTab(), openTab()]
    const queries = []
    for (const name of ['list', 'detail'] as const) {
      for (const tab of tabs) queries.push(await showing(tab, name))
    }
    await pass(MINUTE)
    traffic.messages = 0
    Book.set(tabs[0]!, 1, { stock: 0 })
    await pass(MINUTE)
    expect(queries.map(({ book }) => book().stock)).toEqual([0, 0, 0, 0])
    expect(queries.map(({ queryFn }) => queryFn.mock.calls.length)).toEqual([1, 1, 1, 1])
    expect(traffic.messages).toBe(3)
  })
})
