import { createInfiniteQuery, dehydrate, entity, hydrate } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { client, live, MINUTE, otherClient, pass, remote, started } from '../harness.js'
import { asking, Book, dune, emma, holding, sending } from './shop.js'

describe('the later request wins, field by field', () => {
  test('an older answer comes in with the newer values already in it', async () => {
    const slow = await asking('slow', [Book])
    const fast = await holding('fast', Book, { id: 1, title: 'New' })
    await slow.queryFn.answer([dune])
    expect(slow.seen).toEqual([undefined, [{ ...dune, title: 'New' }]])
    expect(fast.seen).toHaveLength(2)
  })

  test("a write and a mutation's answer count from their arrival", async () => {
    const save = await sending({ entities: Book })
    const slow = await asking('slow', [Book])
    await save.answer({ id: 1, title: 'Saved' })
    Book.set(client, 1, { stock: 0 })
    await slow.queryFn.answer([dune])
    expect(slow.now()).toEqual([{ id: 1, title: 'Saved', stock: 0 }])
  })

  test('a later answer that changes nothing still outranks an older one', async () => {
    const detail = await holding('detail', Book, dune)
    const slow = await asking('slow', [Book])
    void detail.refetch()
    await detail.queryFn.answer({ ...dune })
    await slow.queryFn.answer([{ ...dune, stock: 0 }])
    expect([detail.now(), slow.now()]).toEqual([dune, [dune]])
  })

  test('the rows that an updater leaves alone are no news', async () => {
    await holding('list', [Book], [dune])
    const slow = await asking('slow', Book)
    client.setQueryData(['list'], (books: any) => [...books, emma])
    await slow.queryFn.answer({ ...dune, stock: 0 })
    expect(slow.now().stock).toBe(0)
  })

  test('a retry counts from when it leaves', async () => {
    const list = await asking('list', [Book], { retryDelay: 10 })
    await list.queryFn.fail()
    Book.set(client, 1, { stock: 0 })
    await pass(10)
    await list.queryFn.answer([dune])
    expect(list.now()).toEqual([dune])
  })

  test('a version outranks the order of requests, and a write without one keeps it', async () => {
    const Doc = entity<any>('doc', { version: (doc) => doc.revision })
    const slow = await asking('slow', Doc)
    const fast = await holding('fast', Doc, { id: 1, revision: 1, text: 'old' })
    await slow.queryFn.answer({ id: 1, revision: 2, text: 'new' })
    expect(fast.now().text).toBe('new')
    Doc.set(client, 1, { text: 'mine' })
    Doc.set(client, 1, { revision: 1, text: 'late' })
    expect(fast.now()).toEqual({ id: 1, revision: 2, text: 'mine' })
  })

  test('a removed row stays out of older answers, and a later one brings it back', async () => {
    const list = await asking('list', [Book])
    const detail = await asking('detail', Book)
    Book.remove(client, 1)
    await list.queryFn.answer([dune, emma])
    await detail.queryFn.answer(dune)
    expect(list.now()).toEqual([emma])
    expect(detail.queryFn).toHaveBeenCalledTimes(2)
    void list.refetch()
    await list.queryFn.answer([dune, emma])
    expect([list.now(), Book.get(client, 1)]).toEqual([[dune, emma], dune])
  })

  test('an older answer is refetched if a function found no row to update', async () => {
    const list = await asking('list', [Book])
    Book.set(client, 1, (book) => ({ stock: book.stock + 1 }))
    await list.queryFn.answer([dune])
    expect(list.queryFn).toHaveBeenCalledTimes(2)
  })
})

describe('pages', () => {
  async function paging() {
    const queryFn = remote()
    const query = await started(
      createInfiniteQuery(client, {
        queryKey: ['pages'],
        queryFn,
        initialPageParam: 0,
        getNextPageParam: (_, pages) => pages.length,
        entities: [Book],
      }),
    )
    await queryFn.answer([dune])
    return Object.assign(query, { queryFn, now: () => query.data.value!.pages })
  }

  test('one more page says nothing of the rows on the others', async () => {
    const query = await paging()
    const slow = await asking('slow', Book)
    void query.fetchNextPage()
    await pass()
    Book.set(client, 2, { stock: 0 })
    await query.queryFn.answer([emma])
    await slow.queryFn.answer({ ...dune, stock: 1 })
    expect(query.now()).toEqual([[{ ...dune, stock: 1 }], [{ ...emma, stock: 0 }]])
  })

  test('pages that are written before their first reader comes are holders', () => {
    client.setQueryDefaults(['pages'], { entities: [Book] })
    client.setQueryData(['pages'], { pages: [[dune]], pageParams: [0] })
    Book.set(client, 1, { stock: 0 })
    expect(client.getQueryData<any>(['pages']).pages).toEqual([[{ ...dune, stock: 0 }]])
  })

  test('each page of a refetch counts from its own request', async () => {
    const query = await paging()
    void query.fetchNextPage()
    await query.queryFn.answer([emma])
    void query.refetch()
    await pass()
    for (const id of [1, 2]) Book.set(client, id, { stock: 0 })
    await query.queryFn.answer([dune])
    await query.queryFn.answer([emma])
    expect(query.now()).toEqual([[{ ...dune, stock: 0 }], [emma]])
  })
})

test("a stream's first value counts from its request, and the others from their arrival", async () => {
  let next!: (value: unknown) => void
  const subscribe = (observer: any) => ((next = observer.next), { unsubscribe() {} })
  const stream = await live({ queryFn: () => ({ subscribe }), entities: Book })
  const list = await holding('list', [Book], [{ ...dune, stock: 4 }])
  next(dune)
  expect(stream.data.value.stock).toBe(4)
  next({ ...dune, stock: 3 })
  expect(list.now()[0].stock).toBe(3)
})

describe('dated data counts by its date', () => {
  function sent(data: unknown, updatedAt: number) {
    const server = otherClient()
    server.setQueryData(['detail'], data, { updatedAt })
    return dehydrate(server)
  }

  test.each([
    ['older', -MINUTE, 5],
    ['newer', MINUTE, 0],
  ])('%s hydrated data, as its entry first gets the option', async (_, offset, stock) => {
    const list = await holding('list', [Book], [dune])
    const state = sent({ ...dune, stock: 0 }, Date.now() + offset)
    await pass(2 * MINUTE)
    hydrate(client, state)
    expect(list.now()[0].stock).toBe(5)
    const detail = await asking('detail', Book, { staleTime: Infinity })
    expect([list.now()[0].stock, detail.now().stock]).toEqual([stock, stock])
    expect(detail.dataUpdatedAt.value).toBe(state.queries[0]!.state.dataUpdatedAt)
  })

  test('hydrated data outranks an answer that was requested before its date', async () => {
    client.setQueryDefaults(['detail'], { entities: Book })
    const slow = await asking('slow', [Book])
    await pass(MINUTE)
    hydrate(client, sent({ ...dune, stock: 0 }, Date.now()))
    await pass(MINUTE)
    await slow.queryFn.answer([dune])
    expect(slow.now()[0].stock).toBe(0)
  })

  test('data that is dated in the future gives way to the next write', async () => {
    client.setQueryDefaults(['detail'], { entities: Book })
    hydrate(client, sent(dune, Date.now() + MINUTE))
    Book.set(client, 1, { stock: 0 })
    expect(client.getQueryData(['detail'])).toEqual({ ...dune, stock: 0 })
  })

  test('a reset to initial data undoes no write', async () => {
    const list = await asking('list', [Book], { initialData: [dune], staleTime: Infinity })
    Book.set(client, 1, { stock: 0 })
    void client.resetQueries()
    expect(list.now()[0].stock).toBe(0)
  })
})

test('an entry stays in the index when a reader without the option comes', async () => {
  const list = await holding('list', [Book], [dune])
  await live({ queryKey: ['list'], staleTime: Infinity })
  Book.set(client, 1, { stock: 0 })
  expect(list.now()[0].stock).toBe(0)
})
