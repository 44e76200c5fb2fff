import { InfiniteQueryObserver } from 'sigquery'
import { expect, test } from 'vitest'
import { client, counter, listen, pass, queryKey } from '../harness.js'
import { numbered } from '../readers.js'

async function subscribed() {
  const options = { queryKey, queryFn: counter(), ...numbered }
  const observer = new InfiniteQueryObserver(client, options)
  const { heard } = listen(observer)
  await pass()
  heard.length = 0
  return { observer, options, heard }
}

test('it fetches pages at both ends, by its own methods or by those of its result', async () => {
  const { observer, heard } = await subscribed()
  const { fetchNextPage } = observer
  const result = await (await fetchNextPage()).fetchPreviousPage()
  expect(result.data).toEqual({ pages: [3, 1, 2], pageParams: [-1, 0, 1] })
  expect(heard).toMatchObject([
    { isFetchingNextPage: true, isFetchingPreviousPage: false, isRefetching: false },
    { isFetching: false, data: { pages: [1, 2] } },
    { isFetchingNextPage: false, isFetchingPreviousPage: true, isRefetching: false },
    { isFetching: false },
  ])
})

test('setOptions changes the paging at once, and a new key gets pages too', async () => {
  const { observer, options, heard } = await subscribed()
  observer.setOptions({ ...options, getNextPageParam: () => null })
  expect(heard).toMatchObject([{ hasNextPage: false, hasPreviousPage: true }])
  observer.setOptions({ ...options, queryKey: ['other'], initialPageParam: 5 })
  await pass()
  expect(observer.getCurrentResult().data).toEqual({ pages: [2], pageParams: [5] })
})

test('getOptimisticResult has the paging of the options that it is given', async () => {
  const { observer, options } = await subscribed()
  const next = client.defaultQueryOptions({ ...options, getPreviousPageParam: undefined } as never)
  expect(observer.getOptimisticResult(next as never)).toMatchObject({
    hasNextPage: true,
    hasPreviousPage: false,
  })
})
