import { For } from 'solid-js'
import { describe, expect, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

const makeRows = () => Array.from({ length: 1000 }, (_, id) => ({ id, name: `row ${id}` }))

export function rows(kit: Kit): void {
  const { Loading, useQueries, useQuery } = kit

  /** Shows 1,000 rows. Gives a function that refetches them, and says which rows are new nodes. */
  async function showTable(page: Page) {
    await page.show(() => {
      const query = useQuery(() => page.item('rows'))
      return (
        <Loading>
          <ul>
            <For each={query.data}>{(row) => <li>{row.name}</li>}</For>
          </ul>
        </Loading>
      )
    })
    await page.answer('rows', makeRows())
    const nodes = () => [...page.host.querySelectorAll('li')]
    return async (answer: { name: string }[]) => {
      const before = new Set(nodes())
      await page.act(() => page.client.invalidateQueries())
      await page.answer('rows', answer)
      expect(nodes().map((node) => node.textContent)).toEqual(answer.map((row) => row.name))
      return nodes().flatMap((node) => (before.has(node) ? [] : node.textContent))
    }
  }

  describe('in a list of 1,000 rows', () => {
    test('an equal refetch touches no node', async () => {
      const page = new Page(kit)
      const refetch = await showTable(page)
      expect(await page.changesIn(() => refetch(makeRows()))).toEqual([])
    })

    test('a change to one row rebuilds that row alone, and leaves the old data as it was', async () => {
      const page = new Page(kit)
      const refetch = await showTable(page)
      const old = page.client.getQueryData(['item', 'rows'])
      expect(await refetch(makeRows().with(500, { id: 500, name: 'changed' }))).toEqual(['changed'])
      expect(old).toEqual(makeRows())
    })

    test('rows that shift or move keep their nodes', async () => {
      const page = new Page(kit)
      const refetch = await showTable(page)
      expect(await refetch([{ id: -1, name: 'new' }, ...makeRows()])).toEqual(['new'])
      expect(await refetch(makeRows().slice(10))).toEqual([])
      expect(await refetch(makeRows().slice(10).reverse())).toEqual([])
    })
  })

  test('in a list of queries, one answer wakes one row', async () => {
    const page = new Page(kit)
    const woken: unknown[] = []
    const note = (data) => (woken.push(data), data)
    await page.show(() => {
      const items = useQueries(() => ({
        queries: ['a', 'b', 'c'].map((id) => page.item(id, { initialData: id })),
      }))
      return <For each={items}>{(item) => <p>{note(item.data)}</p>}</For>
    })
    woken.length = 0
    await page.answer('b', 'B')
    expect([woken, page.text]).toEqual([['B'], 'aBc'])
  })
}
