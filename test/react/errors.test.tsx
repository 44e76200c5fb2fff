import { Suspense } from 'react'
import {
  QueryErrorResetBoundary,
  useMutation,
  useQueries,
  useQuery,
  useQueryErrorResetBoundary,
  useSuspenseQueries,
  useSuspenseQuery,
} from 'sigquery/react'
import { beforeEach, describe, expect, test } from 'vitest'
import { Boundary, ReactStage } from './stage.js'

let stage: ReactStage
beforeEach(() => void (stage = new ReactStage()))

const throwing = () => stage.item('a', { throwOnError: true })
const readers = {
  useSuspenseQuery: () => useSuspenseQuery(stage.item('a')).data,
  useSuspenseQueries: () => useSuspenseQueries({ queries: [stage.item('a')] })[0].data,
  useQuery: () => useQuery(throwing()).data ?? 'waiting',
  useQueries: () => useQueries({ queries: [throwing()] })[0].data ?? 'waiting',
}

describe.for(Object.entries(readers))('an error that %s throws', ([, Item]) => {
  test('starts no request without a reset, however often the boundary tries', async () => {
    const page = await stage.show(<Item />)
    await stage.answer('a', new Error('down'))
    await page.click()
    await stage.pass(10_000)
    expect([page.text, stage.asked]).toEqual(['failed: down', ['a']])
  })

  test('is tried once more for each reset', async () => {
    const page = await stage.show(
      <QueryErrorResetBoundary>
        {({ reset }) => (
          <Boundary onReset={reset}>
            <Suspense fallback="waiting">
              <Item />
            </Suspense>
          </Boundary>
        )}
      </QueryErrorResetBoundary>,
    )
    await stage.answer('a', new Error('down'))
    await page.click()
    expect(page.text).toBe('waiting')
    await stage.answer('a', new Error('still down'))
    expect([page.text, stage.asked.length]).toEqual(['failed: still down', 2])
    await page.click()
    await stage.answer('a', 'A')
    expect([page.text, stage.asked.length]).toEqual(['A', 3])
  })
})

test('useQueryErrorResetBoundary resets without a boundary of its own', async () => {
  const Item = readers.useSuspenseQuery
  const App = () => (
    <Boundary onReset={useQueryErrorResetBoundary().reset}>
      <Item />
    </Boundary>
  )
  const page = await stage.show(<App />)
  await stage.answer('a', new Error('down'))
  await page.click()
  await stage.answer('a', 'A')
  expect(page.text).toBe('A')
})

test('a query that suspends keeps its data on show when a refetch fails', async () => {
  function Item() {
    const { data, error } = useSuspenseQuery(stage.item('a'))
    return `${data} ${error?.message}`
  }
  const page = await stage.show(<Item />)
  await stage.answer('a', 'A')
  await stage.act(() => stage.client.invalidateQueries())
  await stage.answer('a', new Error('down'))
  expect(page.text).toBe('A down')
})

test('a select that throws sends a suspending query to the boundary', async () => {
  const Item = () => useSuspenseQuery(stage.item('a', { select: JSON.parse })).data
  const page = await stage.show(<Item />)
  await stage.answer('a', '{')
  expect([page.text, stage.asked]).toEqual([expect.stringMatching(/^failed: .*JSON/), ['a']])
})

test('an error that throwOnError turns down stays in the result, and a mount retries it', async () => {
  const Item = () => useQuery(stage.item('a', { throwOnError: () => false })).status
  const page = await stage.show(<Item />)
  await stage.answer('a', new Error('down'))
  expect(page.text).toBe('error')
  await page.update(<Item key="another" />)
  expect([page.text, stage.asked]).toEqual(['pending', ['a', 'a']])
})

test("throwOnError sends a mutation's error to the boundary", async () => {
  function Save() {
    const { mutate } = useMutation({ mutationFn: stage.ask, throwOnError: true })
    return <button onClick={() => mutate('x')} />
  }
  const page = await stage.show(<Save />)
  await page.click()
  await stage.answer('x', new Error('refused'))
  expect(page.text).toBe('failed: refused')
})
