import { QueriesObserver, type QueryObserverResult } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { after, cachedKeys, client, listen, pass } from '../harness.js'

const queriesFor = (letters: string) =>
  [...letters].map((id) => ({ queryKey: [id], queryFn: () => after(10, id.toUpperCase()) }))
const text = (results: QueryObserverResult[]) =>
  results.map(({ data, isFetching }) => (isFetching ? '~' : (data ?? '-'))).join('')

async function subscribed<T>(letters: string, combine?: (results: QueryObserverResult[]) => T) {
  const observer = new QueriesObserver(client, queriesFor(letters), { combine })
  const { heard } = listen(observer)
  await pass(10)
  return { observer, news: () => heard.splice(0).map(text) }
}

test('subscribe starts every query, and tells of each change', async () => {
  const { observer, news } = await subscribed('ab')
  expect(news()).toEqual(['~-', '~~', 'A~', 'AB'])
  expect(text(observer.getCurrentResult())).toBe('AB')
  expect(observer.getQueries()).toEqual(client.getQueryCache().getAll())
})

test('setQueries keeps the observers of the keys that stay, and fetches only new keys', async () => {
  const { observer, news } = await subscribed('ab')
  const [, kept] = observer.getObservers()
  news()
  observer.setQueries(queriesFor('ab'))
  expect(news()).toEqual([])
  observer.setQueries(queriesFor('bc'))
  expect([news().at(-1), cachedKeys({ type: 'active' })]).toEqual(['B~', ['b', 'c']])
  expect(observer.getObservers()[0]).toBe(kept)
  await pass(10)
  observer.setQueries(queriesFor('cb'))
  expect(news()).toEqual(['BC', 'CB'])
})

test('without a subscriber nothing is fetched, and after destroy nothing is held', async () => {
  const idle = new QueriesObserver(client, [])
  idle.setQueries(queriesFor('ab'))
  expect(text(idle.getCurrentResult())).toBe('--')
  ;(await subscribed('cd')).observer.destroy()
  expect(cachedKeys({ type: 'active' })).toEqual([])
})

test('without a subscriber, new options for the same keys change the results', () => {
  client.setQueryData(['a'], 'A')
  const observer = new QueriesObserver(client, queriesFor('a'))
  observer.setQueries([{ queryKey: ['a'], select: () => 'selected' }])
  expect(text(observer.getCurrentResult())).toBe('selected')
})

describe('getOptimisticResult', () => {
  test('gives the results of another list, and combines them once', async () => {
    const { observer } = await subscribed('ab')
    const combine = vi.fn(text)
    const [results, combined] = observer.getOptimisticResult(queriesFor('cb'), combine)
    expect([text(results), combined(), combined()]).toEqual(['-B', '-B', '-B'])
    expect([combine.mock.calls.length, client.isFetching()]).toEqual([1, 0])
    expect(observer.getOptimisticResult(queriesFor('a'), combine)[1]()).toBe('A')
    expect(observer.getOptimisticResult(queriesFor('a'), undefined)[1]()).toMatchObject([
      { data: 'A' },
    ])
  })

  test('does not track a query that has notifyOnChangeProps', () => {
    const queries = [{ queryKey: ['a'], notifyOnChangeProps: 'all' as const }]
    const [results, , tracked] = new QueriesObserver(client, queries).getOptimisticResult(
      queries,
      undefined,
    )
    expect(tracked()[0]).toBe(results[0])
  })

  test('tracks a field for every query when it is read of one', async () => {
    const { observer, news } = await subscribed('ab')
    const [, , tracked] = observer.getOptimisticResult(queriesFor('ab'), undefined)
    expect(tracked()[0]!.data).toBe('A')
    news()
    void client.refetchQueries()
    await pass(10)
    client.setQueryData(['b'], 'x')
    expect(news()).toEqual(['Ax'])
  })
})

test('with combine, listeners hear only when its value changes', async () => {
  const { news } = await subscribed('ab', (results) => ({
    isReady: results.every(({ data }) => data),
  }))
  expect(news()).toEqual(['~-', 'AB'])
  client.setQueryData(['a'], 'x')
  expect(news()).toEqual([])
})

test('combine is not called while a suspended query has no data', async () => {
  const combine = vi.fn(text)
  const queries = queriesFor('ab').map((options) => ({ ...options, suspense: true }))
  listen(new QueriesObserver(client, queries, { combine }))
  await pass(10)
  expect(combine.mock.results.map(({ value }) => value)).toEqual(['AB'])
})
