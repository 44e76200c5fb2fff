import fc from 'fast-check'
import { createSignal, For } from 'solid-js'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../../support/console.js'
import type { Kit } from './kit.js'
import { Page } from './page.js'

const makeRows = (length = 1000) => Array.from({ length }, (_, id) => ({ id, name: `row ${id}` }))
const renamed = (rows, at: number) => rows.with(at, { ...rows[at], name: 'changed' })
const byId = { reconcile: 'id' }

export function stores(kit: Kit): void {
  const { Loading, useInfiniteQuery, useMutation, useQueries, useQuery } = kit

  /** Shows the rows that `use` gives. `during` tells what a step makes, and what it runs again. */
  async function showRows(page: Page, use: () => () => unknown[]) {
    const runs: string[] = []
    const note = (name: string, value) => (runs.push(name), value)
    await page.show(() => {
      const rows = use()
      return (
        <Loading>
          <For each={note('list', rows())}>{(row) => <p>{note(row.name, row.name)}</p>}</For>
        </Loading>
      )
    })
    const nodes = () => [...page.host.querySelectorAll('p')]
    return async function during(step: () => Promise<unknown>) {
      const before = new Set(nodes())
      runs.length = 0
      await step()
      const made = nodes().flatMap((node) => (before.has(node) ? [] : node.textContent))
      return { made, runs }
    }
  }

  const rowsOf = (page: Page, more: object) => () => {
    const query = useQuery(() => page.item('rows', more))
    return () => query.data
  }

  /** The result of a query whose data a computation reads to its depth, into `seen`. */
  async function showWhole(page: Page, more: object = byId) {
    const shown = { query: undefined as any, seen: undefined as unknown }
    await page.show(() => {
      shown.query = useQuery(() => page.item('a', { enabled: false, ...more }))
      kit.track(() => void (shown.seen = JSON.stringify(shown.query.data)))
    })
    return shown
  }

  describe('with reconcile, one changed field of 1,000 rows makes no node and reruns one computation:', () => {
    const ways: Record<string, (page: Page) => () => () => unknown[]> = {
      'by a key': (page) => rowsOf(page, byId),
      "by a function that calls Solid's own": (page) =>
        rowsOf(page, { reconcile: (old, next) => (old ? kit.reconcile(next)(old) : next) }),
      "by the client's default": (page) => {
        page.client.setDefaultOptions({ queries: byId })
        return rowsOf(page, {})
      },
      'in a selection': (page) => () =>
        useQuery(() => page.item('rows', byId)).select((rows) => rows.slice(1)),
      'in an item of a list': (page) => () => {
        const items = useQueries(() => ({ queries: [page.item('rows', byId)] }))
        return () => items[0].data
      },
      'in what a list combines': (page) => () => {
        const all = useQueries(() => ({
          ...byId,
          queries: [page.item('rows')],
          combine: (results) => ({ rows: results.flatMap((result) => result.data ?? []) }),
        }))
        return () => all.rows
      },
    }

    test.for(Object.entries(ways))('%s', async ([, way]) => {
      const page = new Page(kit)
      const during = await showRows(page, way(page))
      await page.answer('rows', makeRows())
      const cached = page.client.getQueryData(['item', 'rows'])
      const change = await during(() => page.write('rows', renamed(makeRows(), 500)))
      expect(change).toEqual({ made: [], runs: ['changed'] })
      expect(cached).toStrictEqual(makeRows())
      expect(Object.getOwnPropertySymbols(cached[500])).toEqual([])
    })
  })

  describe('with reconcile', () => {
    test('rows keep their nodes as they move and change at once', async () => {
      const page = new Page(kit)
      const during = await showRows(page, rowsOf(page, byId))
      await page.answer('rows', makeRows(3))
      const next = [...renamed(makeRows(3), 2).reverse().slice(0, 2), { id: 9, name: 'new' }]
      expect((await during(() => page.write('rows', next))).made).toEqual(['new'])
      expect(page.text).toBe('changedrow 1new')
    })

    test('the rows of pages keep their nodes when one changes, and when a page comes before them', async () => {
      const page = new Page(kit)
      let feed
      const during = await showRows(page, () => {
        feed = useInfiniteQuery(() => ({
          ...byId,
          queryKey: ['item', 'feed'],
          queryFn: ({ pageParam }) => page.ask(pageParam),
          initialPageParam: 1,
          getNextPageParam: () => undefined,
          getPreviousPageParam: () => 0,
        }))
        return () => feed.data?.pages.flatMap(({ rows }) => rows)
      })
      await page.answer(1, { rows: makeRows(3) })
      const edited = { pages: [{ rows: renamed(makeRows(3), 1) }], pageParams: [1] }
      expect(await during(() => page.write('feed', edited))).toEqual({
        made: [],
        runs: ['changed'],
      })
      await page.act(() => feed.fetchPreviousPage())
      const earlier = await during(() => page.answer(0, { rows: [{ id: -1, name: 'early' }] }))
      expect(earlier.made).toEqual(['early'])
    })

    test("a row's own optimistic mutation lives to show its failure", async () => {
      const page = new Page(kit)
      function Row(props) {
        const save = useMutation(() => ({
          mutationFn: page.ask,
          optimistic: (_, edit) => edit.setQueryData(['item', 'rows'], (rows) => renamed(rows, 0)),
        }))
        return (
          <button onClick={() => save.mutate('save')}>
            {props.row.name} {save.status}
          </button>
        )
      }
      await page.show(() => {
        const query = useQuery(() => page.item('rows', { ...byId, initialData: makeRows(1) }))
        return <For each={query.data}>{(row) => <Row row={row} />}</For>
      })
      await page.click()
      expect(page.text).toBe('changed pending')
      await page.answer('save', new Error('refused'))
      expect(page.text).toBe('row 0 error')
    })

    test('a transition to another key keeps the old rows on the screen until its end', async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('a')
      await page.write('b1', [{ id: 0, name: 'B' }])
      await showRows(page, () => {
        const rows = useQuery(() => page.item(`${id()}1`, byId))
        const slow = useQuery(() => page.item(`${id()}2`))
        return () => (slow.data, rows.data)
      })
      await page.answer('a1', [{ id: 0, name: 'A' }])
      await page.answer('a2', 'done')
      await page.act(() => kit.transition(() => setId('b')))
      expect(page.text).toBe('A')
      await page.answer('b2', 'done')
      expect(page.text).toBe('B')
    })

    test('an event handler gets the same store, which it cannot change', async () => {
      const page = new Page(kit)
      const { query } = await showWhole(page)
      await page.write('a', makeRows(2))
      const [row] = query.data
      await page.write('a', renamed(makeRows(2), 0))
      expect([query.data[0] === row, row.name]).toEqual([true, 'changed'])
      row.name = 'written'
      await page.pass(0)
      // Solid 1.9 warns of the write.
      takeLogs()
      expect([row.name, page.client.getQueryData(['item', 'a'])[0].name]).toEqual([
        'changed',
        'changed',
      ])
    })

    test('a logout leaves no data', async () => {
      const page = new Page(kit)
      const shown = await showWhole(page)
      await page.write('a', makeRows(2))
      await page.act(() => page.client.clear())
      expect([shown.seen, shown.query.data]).toEqual([undefined, undefined])
    })

    test('the store equals the data after any run of writes', async () => {
      const page = new Page(kit)
      const shown = await showWhole(page, { ...byId, structuralSharing: false })
      const { value } = fc.letrec((tie) => ({
        value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(0, 'a', null), tie('list'), tie('row')),
        list: fc.array(fc.oneof(tie('row'), tie('value')), { maxLength: 4 }),
        row: fc.record(
          { id: fc.nat(3), a: tie('value'), constructor: tie('value') },
          { requiredKeys: [], noNullPrototype: true },
        ),
      }))
      for (const data of fc.sample(value, { numRuns: 400, seed: 1 })) {
        await page.write('a', data)
        expect(JSON.parse(shown.seen)).toEqual(data)
      }
    })

    test('an object that stands in two places changes in one alone', async () => {
      const page = new Page(kit)
      const shown = await showWhole(page)
      const owner = Object.freeze({ id: 1, name: 'Ada' })
      await page.write('a', Object.freeze({ author: owner, editor: owner }))
      await page.write('a', { author: owner, editor: { id: 1, name: 'Grace' } })
      expect(shown.seen).toMatch(/Ada.*Grace/)
    })

    test('data that no store can hold is passed on as it is', async () => {
      const page = new Page(kit)
      let query
      await page.show(() => {
        query = useQuery(() => page.item('a', { ...byId, enabled: false }))
        kit.track(() => void query.data)
      })
      const cyclic = { id: 1, rows: [] as unknown[] }
      cyclic.rows.push(cyclic, cyclic)
      const deep = makeRows(5000).reduce((inner) => ({ inner }), {})
      for (const data of [cyclic, deep, new Map([[1, 2]]), 'text']) {
        await page.write('a', data)
        expect(query.data === page.client.getQueryData(['item', 'a'])).toBe(true)
      }
    })

    test('a member called __proto__ changes no prototype', async () => {
      const page = new Page(kit)
      const { query } = await showWhole(page)
      await page.write('a', { name: 'first' })
      await page.write('a', JSON.parse('{ "name": "second", "__proto__": { "isAdmin": true } }'))
      expect([query.data.name, query.data.isAdmin, {}.isAdmin]).toEqual([
        'second',
        undefined,
        undefined,
      ])
    })
  })
}
