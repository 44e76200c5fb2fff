import { createSignal } from 'solid-js'
import { describe, expect, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

export function transitions(kit: Kit): void {
  const { Loading, transition, useIsFetching, useQueries, useQuery } = kit

  /** Shows item a, with its key and status outside the boundary. Gives the setter of the key. */
  async function showItem(page: Page, more?: object) {
    const [id, setId] = createSignal('a')
    await page.show(() => {
      const query = useQuery(() => page.item(id(), more))
      return (
        <p>
          {id()} {query.status}{' '}
          <Loading>
            <b>{query.data}</b>
          </Loading>
        </p>
      )
    })
    await page.answer('a', 'A')
    page.frames.length = 0
    return setId
  }

  describe('a transition to another key', () => {
    test('fetches at once, and keeps the old screen until the answer', async () => {
      const page = new Page(kit)
      const setId = await showItem(page)
      await page.act(() => transition(() => setId('b')))
      expect([page.text, page.asked]).toEqual(['a success A', ['a', 'b']])
      await page.answer('b', 'B')
      expect(page.frames).toEqual(['b success B'])
    })

    test('ends at once if the key has data', async () => {
      const page = new Page(kit)
      await page.write('b', 'B')
      const setId = await showItem(page)
      await page.act(() => transition(() => setId('b')))
      expect(page.frames).toEqual(['b success B'])
    })

    test('can be taken back, which aborts its request', async () => {
      const page = new Page(kit)
      const setId = await showItem(page, { staleTime: Infinity })
      await page.act(() => transition(() => setId('b')))
      await page.act(() => transition(() => setId('a')))
      await page.write('a', 'A2')
      expect([page.frames, page.requests[1]!.signal!.aborted]).toEqual([['a success A2'], true])
    })

    test('ends when the request fails', async () => {
      const page = new Page(kit)
      const setId = await showItem(page)
      await page.act(() => transition(() => setId('b')))
      await page.answer('b', new Error('down'))
      expect(page.frames).toEqual(['b error '])
    })

    test('holds back neither other queries nor the count of fetches', async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('a')
      await page.show(() => {
        const query = useQuery(() => page.item(id()))
        const clock = useQuery(() => page.item('clock', { enabled: false, initialData: 1 }))
        const fetching = useIsFetching()
        return (
          <Loading>
            <i>{query.data}</i> at <i>{clock.data}</i>, <i>{fetching()}</i> fetching
          </Loading>
        )
      })
      await page.answer('a', 'A')
      await page.act(() => transition(() => setId('b')))
      expect(page.text).toBe('A at 1, 1 fetching')
      await page.write('clock', 2)
      expect(page.text).toBe('A at 2, 1 fetching')
      await page.answer('b', 'B')
      expect(page.text).toBe('B at 2, 0 fetching')
    })

    test('waits for every query that changes with it', async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('a')
      await page.show(() => {
        const one = useQuery(() => page.item(`${id()}1`))
        const rest = useQueries(() => ({ queries: [page.item(`${id()}2`), page.item(`${id()}3`)] }))
        return (
          <Loading>
            {id()}: {one.data} {rest.map((item) => item.data).join(' ')}
          </Loading>
        )
      })
      for (const key of ['a1', 'a2', 'a3']) await page.answer(key, key)
      await page.act(() => transition(() => setId('b')))
      for (const key of ['b2', 'b1', 'b3']) await page.answer(key, key)
      expect(page.frames).toEqual(['loading', 'a: a1 a2 a3', 'b: b1 b2 b3'])
    })
  })
}
