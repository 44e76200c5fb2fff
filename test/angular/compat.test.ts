// Each test runs on TanStack's adapter too, which shows that it is that adapter's behaviour.
import { TestBed } from '@angular/core/testing'
import * as adapter from '@tanstack/angular-query-experimental'
import * as adaptersList from '@tanstack/angular-query-experimental/inject-queries-experimental'
import * as standIn from 'sigquery/compat/angular'
import * as standInsList from 'sigquery/compat/angular/queries'
import { describe, expect, onTestFinished, test } from 'vitest'

describe.each([
  ["TanStack's adapter", adapter, adaptersList],
  ['the stand-in', standIn, standInsList],
])('with %s', (_, { provideTanStackQuery, QueryClient }, { injectQueries }) => {
  function listOf(combine?) {
    const client = new QueryClient()
    onTestFinished(() => client.clear())
    TestBed.configureTestingModule({ providers: [provideTanStackQuery(client)] })
    let count = 0
    const queries = [{ queryKey: ['count'], queryFn: async () => ++count }]
    const list = TestBed.runInInjectionContext(() => injectQueries(() => ({ queries, combine })))
    return () => (TestBed.tick(), list())
  }

  test("a list's results are signals", async () => {
    const read = listOf()
    await expect.poll(() => read()[0].data()).toBe(1)
  })

  test('combine is given plain values', async () => {
    const read = listOf(([{ data, isSuccess }]) => ({ data, isSuccess }))
    expect(read()).toEqual({ data: undefined, isSuccess: false })
    await expect.poll(read).toEqual({ data: 1, isSuccess: true })
  })

  test('a result that combine passes on follows its query, and can refetch it', async () => {
    const read = listOf((results) => results.filter((result) => result.isSuccess))
    await expect.poll(() => read()[0]?.data).toBe(1)
    void read()[0].refetch()
    await expect.poll(() => read()[0]?.data).toBe(2)
  })
})
