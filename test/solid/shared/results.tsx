import { QueryClient } from 'sigquery'
import { createRoot, createSignal } from 'solid-js'
import { describe, expect, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

export function results(kit: Kit): void {
  const { Loading, QueryClientProvider, toAccessors, useMutation, useQuery, useQueryClient } = kit

  /** Calls `use` in a component, and gives what it returns. */
  async function call<T>(page: Page, use: () => T): Promise<T> {
    let result!: T
    await page.show(() => void (result = use()))
    return result
  }

  describe('a result', () => {
    test('has plain data, which structuredClone takes', async () => {
      const page = new Page(kit)
      const query = await call(page, () => useQuery(() => page.item('a')))
      await page.answer('a', { rows: [{ id: 1 }] })
      expect(query.data).toBe(page.client.getQueryData(['item', 'a']))
      expect(structuredClone(query.data)).toEqual({ rows: [{ id: 1 }] })
    })

    test('passes on data that Solid could take for async', async () => {
      const page = new Page(kit)
      const data = { name: 'stream', async *[Symbol.asyncIterator]() {} }
      await page.write('a', data)
      await page.show(() => {
        const query = useQuery(() => page.item('a'))
        return <p>{query.data.name}</p>
      })
      expect(page.text).toBe('stream')
    })

    test('can be spread, has stable methods, and refuses writes', async () => {
      const page = new Page(kit)
      const query = await call(page, () => useQuery(() => page.item('a', { initialData: 'A' })))
      expect({ ...query }).toMatchObject({ data: 'A', isSuccess: true, refetch: query.refetch })
      expect(() => (query.data = 'B')).toThrow(TypeError)
    })

    test('gives accessors that survive destructuring', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const { data, isFetching, refetch } = toAccessors(useQuery(() => page.item('a')))
        return (
          <Loading>
            <button onClick={() => refetch()}>
              {data()} {String(isFetching())}
            </button>
          </Loading>
        )
      })
      await page.answer('a', 'A')
      await page.click()
      await page.answer('a', 'B')
      expect(page.frames).toEqual(['loading', 'A false', 'A true', 'B false'])
    })

    test('gives accessors for a mutation too', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const { mutate, status } = toAccessors(
          useMutation(() => ({ mutationFn: (id) => page.ask(id) })),
        )
        return <button onClick={() => mutate('a')}>{status()}</button>
      })
      await page.click()
      await page.answer('a', 'A')
      expect(page.frames).toEqual(['idle', 'pending', 'success'])
    })

    test('has a select that follows the signals it reads', async () => {
      const page = new Page(kit)
      const [index, setIndex] = createSignal(0)
      await page.show(() => {
        const query = useQuery(() => page.item('a', { initialData: ['first', 'second'] }))
        const chosen = query.select((data) => data[index()])
        return <p>{chosen()}</p>
      })
      await page.act(() => setIndex(1))
      expect(page.frames).toEqual(['first', 'second'])
    })

    test('shows the changes of one transaction together', async () => {
      const page = new Page(kit)
      const seen: string[] = []
      await page.show(() => {
        const [a, b] = ['a', 'b'].map((id) => useQuery(() => page.item(id, { initialData: 1 })))
        kit.track(() => void seen.push(`${a.data} ${b.data}`))
      })
      await page.act(() => page.client.setQueriesData({ queryKey: ['item'] }, 2))
      expect(seen).toEqual(['1 1', '2 2'])
    })

    test('does not follow the signals that its queryFn reads', async () => {
      const page = new Page(kit)
      const [token, setToken] = createSignal('a')
      let evaluations = 0
      await call(page, () =>
        useQuery(() => (evaluations++, { queryKey: ['item'], queryFn: () => page.ask(token()) })),
      )
      await page.act(() => setToken('b'))
      expect([evaluations, page.asked]).toEqual([1, ['a']])
    })

    test("has its queryFn see the new key's signals during a transition", async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('a')
      await page.show(() => {
        const query = useQuery(() => ({ queryKey: [id()], queryFn: () => page.ask(id()) }))
        return <Loading>{query.data}</Loading>
      })
      await page.answer('a', 'A')
      await page.act(() => kit.transition(() => setId('b')))
      expect(page.asked).toEqual(['a', 'b'])
    })

    test('can be read once its owner is gone, and starts nothing', async () => {
      const page = new Page(kit)
      const query = await call(page, () => useQuery(() => page.item('a', { gcTime: 100 })))
      await page.answer('a', 'A')
      await page.close()
      const seen: unknown[] = []
      await page.show(() => kit.track(() => void seen.push(query.data, query.status)))
      await page.pass(100)
      expect([seen, page.asked, page.client.getDeadlines()]).toEqual([['A', 'success'], ['a'], []])
    })
  })

  describe('the client', () => {
    test("is the provider's, unless one is given", async () => {
      const page = new Page(kit)
      const other = new QueryClient()
      const [provided, given] = await call(page, () => [useQueryClient(), useQueryClient(other)])
      expect(provided).toBe(page.client)
      expect(given).toBe(other)
    })

    test('may be given to a hook that has no provider', async () => {
      const page = new Page(kit)
      const [query, dispose] = createRoot((dispose) => [
        useQuery(
          () => page.item('a'),
          () => page.client,
        ),
        dispose,
      ])
      await page.answer('a', 'A')
      expect(query.data).toBe('A')
      dispose()
      expect(page.client.getQueryCache().findAll({ type: 'active' })).toEqual([])
    })

    test('may change, and the query moves over', async () => {
      const page = new Page(kit)
      const [client, setClient] = createSignal(page.client)
      function Item() {
        const query = useQuery(() => page.item('a'))
        return <Loading>{query.data}</Loading>
      }
      await page.show(() => (
        <QueryClientProvider client={client()}>
          <Item />
        </QueryClientProvider>
      ))
      await page.answer('a', 'first')
      await page.act(() => setClient(new QueryClient()))
      await page.answer('a', 'second')
      await page.write('a', 'unseen')
      expect(page.text).toBe('second')
      expect(page.client.getQueryCache().findAll({ type: 'active' })).toEqual([])
    })
  })

  describe('a mistake throws at the call, with its remedy:', () => {
    const client = () => new QueryClient()

    test.for([
      ['no provider', () => useQueryClient(), /client is undefined.*<QueryClientProvider/],
      [
        'options that are no accessor',
        () => useQuery({ queryKey: [] }, client),
        /options is an object.*accessor/,
      ],
      [
        'a client that is no accessor',
        () => useQuery(() => ({ queryKey: [] }), client()),
        /\(\) => client/,
      ],
      [
        'a key that is no array',
        () => useQuery(() => ({ queryKey: 'a' }), client),
        /queryKey is "a"/,
      ],
      [
        'queries that are no array',
        () => kit.useQueries(() => ({}), client),
        /queries is undefined/,
      ],
    ] as const)('%s', ([, use, message]) => {
      createRoot((dispose) => {
        expect(use).toThrow(message)
        dispose()
      })
    })
  })
}
