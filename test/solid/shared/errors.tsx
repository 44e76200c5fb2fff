import { createSignal, Show } from 'solid-js'
import { describe, expect, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

export function errors(kit: Kit): void {
  const { Errored, Loading, useMutation, useQueries, useQuery } = kit
  const throwing = { throwOnError: true }

  /** Where the hook is called, and where the boundaries stand. */
  const layouts = {
    'the hook inside the boundaries'(use) {
      function Item() {
        const read = use()
        return <p>{read()}</p>
      }
      return (
        <Errored>
          <Loading>
            <Item />
          </Loading>
        </Errored>
      )
    },
    'the hook above the boundaries'(use) {
      const read = use()
      return (
        <Errored>
          <Loading>
            <p>{read()}</p>
          </Loading>
        </Errored>
      )
    },
    'the error boundary innermost'(use) {
      const read = use()
      return (
        <Loading>
          <Errored>
            <p>{read()}</p>
          </Errored>
        </Loading>
      )
    },
  }

  describe.for(Object.entries(layouts))('throwOnError, with %s,', ([, layout]) => {
    const showItem = (page: Page, options: () => object) =>
      page.show(() =>
        layout(() => {
          const query = useQuery(options)
          return () => query.data
        }),
      )

    test('reaches the boundary, and each reset fetches once more', async () => {
      const page = new Page(kit)
      await showItem(page, () => page.item('a', throwing))
      await page.answer('a', new Error('down'))
      expect([page.text, page.asked.length]).toEqual(['down', 1])
      await page.click()
      await page.answer('a', new Error('still down'))
      expect([page.text, page.asked.length]).toEqual(['still down', 2])
      await page.click()
      await page.answer('a', 'A')
      expect([page.text, page.asked.length]).toEqual(['A', 3])
    })

    test('reaches the boundary again with the very same error', async () => {
      const page = new Page(kit)
      const error = new Error('down')
      await showItem(page, () => page.item('a', throwing))
      for (const attempts of [1, 2, 3]) {
        await page.answer('a', error)
        expect([page.text, page.asked.length]).toEqual(['down', attempts])
        await page.click()
      }
    })

    test('reaches the boundary from a background refetch', async () => {
      const page = new Page(kit)
      await page.write('a', 'old')
      await showItem(page, () => page.item('a', throwing))
      await page.answer('a', new Error('down'))
      expect(page.text).toBe('down')
      await page.click()
      await page.answer('a', 'new')
      expect([page.text, page.asked.length]).toEqual(['new', 2])
    })

    test('reaches the boundary for a new key', async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('a')
      await showItem(page, () => page.item(id(), throwing))
      await page.answer('a', 'A')
      await page.act(() => kit.transition(() => setId('b')))
      await page.answer('b', new Error('down'))
      expect([page.text, page.asked]).toEqual(['down', ['a', 'b']])
      await page.click()
      await page.answer('b', 'B')
      expect(page.text).toBe('B')
    })

    test('has a reset of a list fetch only what failed', async () => {
      const page = new Page(kit)
      await page.show(() =>
        layout(() => {
          const items = useQueries(() => ({
            queries: ['a', 'b'].map((id) => page.item(id, { ...throwing, staleTime: Infinity })),
          }))
          return () => items.map((item) => item.data).join()
        }),
      )
      await page.answer('a', 'A')
      await page.answer('b', new Error('down'))
      expect(page.text).toBe('down')
      await page.click()
      await page.answer('b', 'B')
      expect([page.text, page.asked]).toEqual(['A,B', ['a', 'b', 'b']])
    })
  })

  describe('throwOnError', () => {
    test('as a function chooses the errors to throw', async () => {
      const page = new Page(kit)
      function Item() {
        const throwOnError = (error: Error) => error.message === 'fatal'
        const query = useQuery(() => page.item('a', { throwOnError, suspense: false }))
        return <p>{query.data ?? `inline ${query.error?.message}`}</p>
      }
      await page.show(() => (
        <Errored>
          <Item />
        </Errored>
      ))
      await page.answer('a', new Error('mild'))
      expect(page.text).toBe('inline mild')
      await page.act(() => page.client.refetchQueries())
      await page.answer('a', new Error('fatal'))
      expect(page.text).toBe('fatal')
    })

    test("reaches the owner's boundary when nothing reads the data", async () => {
      const page = new Page(kit)
      function Status() {
        const query = useQuery(() => page.item('a', throwing))
        return <p>{query.status}</p>
      }
      await page.show(() => (
        <Errored>
          <Status />
        </Errored>
      ))
      await page.answer('a', new Error('down'))
      expect(page.text).toBe('down')
      await page.click()
      await page.answer('a', 'A')
      expect([page.text, page.asked.length]).toEqual(['success', 2])
    })

    test('reaches every boundary that reads the data, with no further request', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const query = useQuery(() => page.item('a', throwing))
        const length = query.select((data) => data.length)
        return (
          <Loading>
            <Errored>{query.data}</Errored>, <Errored>{length()}</Errored>, {query.status}
          </Loading>
        )
      })
      await page.answer('a', new Error('down'))
      expect([page.text, page.asked]).toEqual(['down, down, error', ['a']])
    })

    test("keeps later failures in their reader's boundary, whose reset fetches them all", async () => {
      const page = new Page(kit)
      function Panel() {
        const [a, b] = ['a', 'b'].map((id) => useQuery(() => page.item(id, throwing)))
        return (
          <p>
            panel:{' '}
            <Errored>
              <Loading>
                <b>{a.data}</b>
                <i>{b.data}</i>
              </Loading>
            </Errored>
          </p>
        )
      }
      await page.show(() => (
        <Errored>
          <Panel />
        </Errored>
      ))
      await page.answer('a', new Error('down'))
      await page.answer('b', new Error('down'))
      await page.act(() => page.client.refetchQueries({ queryKey: ['item', 'a'] }))
      await page.answer('a', new Error('down'))
      expect([page.text, page.asked]).toEqual(['panel: down', ['a', 'b', 'a']])
      await page.click()
      await page.answer('a', 'A')
      await page.answer('b', 'B')
      expect([page.text, page.asked.length]).toEqual(['panel: AB', 5])
    })

    test('reaches the boundary though the failure takes the only reader away', async () => {
      const page = new Page(kit)
      function Item() {
        const query = useQuery(() => page.item('a', { ...throwing, initialData: 'A' }))
        return (
          <Show when={query.isSuccess}>
            <p>{query.data}</p>
          </Show>
        )
      }
      await page.show(() => (
        <Errored>
          <Item />
        </Errored>
      ))
      await page.answer('a', new Error('down'))
      expect(page.text).toBe('down')
    })

    test("of a page that is being left stays in its reader's boundary", async () => {
      const page = new Page(kit)
      const escaped: Error[] = []
      const [isNext, setNext] = createSignal(false)
      function Item(props: { id: string }) {
        const query = useQuery(() => page.item(props.id, throwing))
        return (
          <section>
            <Errored>
              <p>{query.data}</p>
            </Errored>
          </section>
        )
      }
      await page.show(() => (
        <Errored onError={(error) => escaped.push(error)}>
          <Loading>
            <Show when={isNext()} fallback={<Item id="a" />}>
              <Item id="b" />
            </Show>
          </Loading>
        </Errored>
      ))
      await page.answer('a', 'A')
      await page.act(() => kit.transition(() => setNext(true)))
      await page.act(() => page.client.resetQueries({ queryKey: ['item', 'a'] }))
      await page.answer('a', new Error('down'))
      await page.answer('b', 'B')
      expect([page.text, escaped]).toEqual(['B', []])
    })

    test('throws nothing at an event handler', async () => {
      const page = new Page(kit)
      const seen: unknown[] = []
      await page.show(() => {
        const query = useQuery(() => page.item('a', throwing))
        return (
          <p>
            <button onClick={() => seen.push(query.data, query.status)} />
            <Errored>
              <Loading>{query.data}</Loading>
            </Errored>
          </p>
        )
      })
      await page.answer('a', new Error('down'))
      await page.click()
      expect([seen, page.asked]).toEqual([[undefined, 'error'], ['a']])
    })

    test('of a mutation reaches the boundary, whose reset leaves it idle', async () => {
      const page = new Page(kit)
      function Save() {
        const save = useMutation(() => ({ mutationFn: (id) => page.ask(id), ...throwing }))
        return <button onClick={() => save.mutate('a')}>{save.status}</button>
      }
      await page.show(() => (
        <Errored>
          <Save />
        </Errored>
      ))
      await page.click()
      await page.answer('a', new Error('refused'))
      expect(page.text).toBe('refused')
      await page.click()
      expect([page.text, page.asked]).toEqual(['idle', ['a']])
    })
  })
}
