import { entity, QueryClient } from 'sigquery'
import type { Component } from 'solid-js'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../../support/console.js'
import type { ServerKit } from './server-kit.js'

const textOf = (html: string) => html.replace(/<script.*?<\/script>|<[^>]*>/gs, '')

/** Long enough for a shell that nothing holds to go out first. */
const later = () => new Promise((resolve) => setTimeout(resolve, 20))

/** Declares the tests of server rendering. Hydration is tested in a browser. */
export function describeServer(kit: ServerKit): void {
  const { Errored, Loading, NoHydration, QueryClientProvider, useQueries, useQuery } = kit

  /** One request, with a client of its own. An item's data is its id in capitals. */
  function request(config?: object) {
    const client = new QueryClient(config)
    const asked: string[] = []
    const provide = (App: Component) => () => (
      <QueryClientProvider client={client}>
        <main>
          <App />
        </main>
      </QueryClientProvider>
    )
    return {
      client,
      asked,
      item: (
        id: string,
        more?: object,
        answer = async () => (await later(), id.toUpperCase()),
      ) => ({
        queryKey: ['item', id],
        queryFn: () => (asked.push(id), answer()),
        ...more,
      }),
      sync: (App: Component) => kit.renderToString(provide(App)),
      awaited: async (App: Component) => await kit.renderToStream(provide(App)),
      streamed(App: Component) {
        const shell = Promise.withResolvers<string>()
        const whole = Promise.withResolvers<string>()
        let html = ''
        kit.renderToStream(provide(App)).pipe({
          write: (chunk) => void ((html += chunk) && shell.resolve(html)),
          end: () => whole.resolve(html),
        })
        return { shell: shell.promise, whole: whole.promise }
      },
    }
  }

  function Item(props: { options: object }) {
    const query = useQuery(() => props.options)
    return (
      <p>
        {query.status} {query.data}
      </p>
    )
  }

  const inBoundary = (options: object) => () => (
    <Loading>
      <Item options={options} />
    </Loading>
  )
  const failing = (error: Error) => async () => (await later(), Promise.reject(error))

  describe('an awaited render', () => {
    test('has the data with its status, and asks once for a key that several read', async () => {
      const { item, awaited, asked, client } = request()
      const Page = inBoundary(item('a'))
      expect(textOf(await awaited(() => [<Page />, <Page />]))).toBe('success Asuccess A')
      expect(asked).toEqual(['a'])
      expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
    })

    test('has the rows of the queries that it waits for', async () => {
      const { item, awaited } = request()
      const Book = entity<any>('book')
      function Title(props: { id?: number }) {
        const book = kit.useEntity(Book, () => props.id)
        return <p>{book()?.title}</p>
      }
      function Shelf() {
        const queryFn = async () => (await later(), [{ id: 1, title: 'Dune' }])
        const books = useQuery(() => item('books', { queryFn, entities: [Book] }))
        return [<Title id={1} />, <Title id={books.data?.[0].id} />]
      }
      const Page = () => [<Title id={2} />, <Loading children={<Shelf />} />]
      expect(textOf(await awaited(Page))).toBe('DuneDune')
    })

    test('keeps an answer that has no gcTime until it is rendered', async () => {
      const { item, awaited, asked } = request()
      const options = [item('a', { gcTime: 0 }, async () => 'A'), item('b', { gcTime: 0 })]
      const html = await awaited(() => (
        <Loading>
          {options.map((one) => (
            <Item options={one} />
          ))}
        </Loading>
      ))
      expect([textOf(html), asked]).toEqual(['success Asuccess B', ['a', 'b']])
    })

    test.for(['inside', 'above'])('follows a dependent query %s the boundary', async (place) => {
      const { item, awaited, asked } = request()
      function use() {
        const first = useQuery(() => item('a'))
        const second = useQuery(() => item(`${first.data}b`, { enabled: !!first.data }))
        return () => second.data
      }
      const Inside = () => {
        const data = use()
        return <p>{data()}</p>
      }
      const Above = () => {
        const data = use()
        return (
          <Loading>
            <p>{data()}</p>
          </Loading>
        )
      }
      const html = await awaited(
        place === 'above'
          ? Above
          : () => (
              <Loading>
                <Inside />
              </Loading>
            ),
      )
      expect([textOf(html), asked]).toEqual(['AB', ['a', 'Ab']])
    })

    test('has lists, selections and pages', async () => {
      const { item, awaited } = request()
      function All() {
        const items = useQueries(() => ({ queries: [item('a'), item('b')] }))
        const length = useQuery(() => item('long')).select((data) => data.length)
        const feed = kit.useInfiniteQuery(() =>
          item('page', { initialPageParam: 0, getNextPageParam: () => 1 }),
        )
        return (
          <p>
            {items.map((one) => one.data).join()} {length()} {feed.data?.pages.join()}{' '}
            {String(feed.hasNextPage)}
          </p>
        )
      }
      expect(
        textOf(
          await awaited(() => (
            <Loading>
              <All />
            </Loading>
          )),
        ),
      ).toBe('A,B 4 PAGE true')
    })

    test.for([{ enabled: false }, { suspense: false }])(
      'is not held by a query with %o',
      async (more) => {
        const { item, awaited, asked } = request()
        expect(textOf(await awaited(inBoundary(item('a', more))))).toBe('pending ')
        expect(asked).toEqual([])
      },
    )

    test('shows a failure as the status, after one attempt', async () => {
      const { item, awaited, asked } = request()
      const html = await awaited(inBoundary(item('a', {}, failing(new Error('down')))))
      expect([textOf(html), asked]).toEqual(['error ', ['a']])
    })

    test('gives a failure to the error boundary with throwOnError', async () => {
      const { item, awaited, asked } = request()
      const options = item('a', { throwOnError: true }, failing(new Error('down')))
      const html = await awaited(() => (
        <Loading>
          <Errored>
            <Item options={options} />
          </Errored>
        </Loading>
      ))
      expect([textOf(html), asked]).toEqual(['down', ['a']])
      // Solid 2 logs each error that a boundary catches on a server.
      expect(takeLogs().filter((log) => !/ssr.render.error.contained/i.test(log))).toEqual([])
    })

    test('shares nothing among 50 requests at once', async () => {
      const users = Array.from({ length: 50 }, (_, index) => `user-${index}-`)
      const gates = users.map(() => Promise.withResolvers<string>())
      const pages = users.map((_, index) => {
        const { item, awaited, streamed } = request()
        const Page = inBoundary(item('me', {}, () => gates[index]!.promise))
        return index % 2 ? awaited(Page) : streamed(Page).whole
      })
      await later()
      for (let step = 0; step < 50; step++) gates[(step * 7) % 50]!.resolve(users[(step * 7) % 50]!)
      const mentioned = (await Promise.all(pages)).map((html) => html.match(/user-\d+-/g))
      // Once in the markup, and once for the browser's cache.
      expect(mentioned).toEqual(users.map((user) => [user, user]))
    })
  })

  describe('a streamed render', () => {
    test('sends the fallback at once, and the data when it comes', async () => {
      const { item, streamed } = request()
      const answer = Promise.withResolvers<string>()
      const { shell, whole } = streamed(inBoundary(item('a', {}, () => answer.promise)))
      expect(textOf(await shell)).toBe('loading')
      answer.resolve('A')
      expect(textOf(await whole)).toBe('loadingsuccess A')
    })

    test('holds the shell for the query with deferStream, and for no other', async () => {
      const { item, streamed } = request()
      const answer = Promise.withResolvers<string>()
      const Held = inBoundary(item('a', { deferStream: true }))
      const Streamed = inBoundary(item('b', {}, () => answer.promise))
      const { shell, whole } = streamed(() => [<Held />, <Streamed />])
      expect(textOf(await shell)).toBe('success Aloading')
      answer.resolve('B')
      expect(textOf(await whole)).toContain('success B')
    })

    test('ends without waiting for a disabled query', async () => {
      const { item, streamed } = request()
      const { whole } = streamed(inBoundary(item('a', { enabled: false, deferStream: true })))
      expect(textOf(await whole)).toBe('pending ')
    })
  })

  describe('a synchronous render', () => {
    test('shows prefetched data, and the fallback for the rest, which it does not ask for', async () => {
      const { item, sync, client, asked } = request()
      await client.prefetchQuery(item('a'))
      const [A, B] = [inBoundary(item('a')), inBoundary(item('b'))]
      expect([textOf(sync(() => [<A />, <B />])), asked]).toEqual(['success Aloading', ['a']])
    })

    test('has idle mutations and counts', () => {
      const html = request().sync(() => {
        const save = kit.useMutation(() => ({}))
        const counts = [kit.useIsFetching(), kit.useIsMutating(), kit.useIsRestoring()]
        return (
          <p>
            {save.status} {counts.map((read) => read()).join()} {kit.useMutationState()().length}
          </p>
        )
      })
      expect(textOf(html)).toBe('idle 0,0,false 0')
    })
  })

  describe('what goes to the browser', () => {
    test('stays text', async () => {
      const { item, awaited } = request()
      const attack = '</script><img src=x>'
      expect(await awaited(inBoundary(item(attack, {}, async () => attack)))).not.toContain('<img')
    })

    test("has neither an error's stack nor the objects that it holds", async () => {
      const { item, awaited } = request()
      const error = Object.assign(new Error('down'), {
        code: 'E_DOWN',
        request: { token: 'secret' },
      })
      const html = await awaited(inBoundary(item('a', {}, failing(error))))
      expect(html).toContain('E_DOWN')
      expect(html).not.toMatch(/secret|server\.tsx/)
    })

    test('passes through the dehydrate options of the client', async () => {
      const dehydrate = {
        serializeData: (data) => `wrapped ${data}`,
        shouldRedactErrors: () => true,
      }
      const { item, awaited } = request({ defaultOptions: { dehydrate } })
      const [A, B] = [
        inBoundary(item('a')),
        inBoundary(item('b', {}, failing(new Error('secret')))),
      ]
      const html = await awaited(() => [<A />, <B />])
      expect(html).toContain('wrapped A')
      expect(html).not.toContain('secret')
    })

    test('has no data from where nothing hydrates', async () => {
      const { item, awaited } = request()
      function Name() {
        const query = useQuery(() => item('a', {}, async () => ({ name: 'Ada', token: 'secret' })))
        return <p>{query.data?.name}</p>
      }
      const html = await awaited(() => (
        <NoHydration>
          <Loading>
            <Name />
          </Loading>
        </NoHydration>
      ))
      expect(textOf(html)).toBe('Ada')
      expect(html).not.toContain('secret')
    })
  })
}
