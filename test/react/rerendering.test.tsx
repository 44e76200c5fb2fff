// What a component costs, and keeps, when it renders again.
import { memo, useEffect, useLayoutEffect, useState } from 'react'
import {
  useMutation,
  useMutationState,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from 'sigquery/react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { ReactStage } from './stage.js'

let stage: ReactStage
beforeEach(() => void (stage = new ReactStage()))

const write = (id, data) => stage.act(() => stage.client.setQueryData(['item', id], data))

function Item({ id = 'a', ...more }) {
  const { data, fetchStatus } = useQuery(stage.item(id, more))
  return <p>{`${data} ${fetchStatus}`}</p>
}

describe.for<[string, () => object]>([
  ['useQuery', () => useQuery(stage.item('a'))],
  ['useQuery with a select', () => useQuery(stage.item('a', { select: (data) => ({ data }) }))],
  ['useSuspenseQuery', () => useSuspenseQuery(stage.item('a'))],
  ['useQueries', () => useQueries({ queries: [stage.item('a')] })],
  ['useMutation', () => useMutation({ mutationFn: (text) => stage.ask(text) })],
  ['useMutationState', () => useMutationState({ filters: { status: 'pending' } })],
])('a render that changes nothing, of %s,', ([, useResult]) => {
  beforeEach(() => {
    stage.client.setQueryDefaults([], { staleTime: Infinity })
    stage.client.setQueryData(['item', 'a'], 'A')
  })

  test('gives the same result, so an effect that sets state from it comes to rest', async () => {
    function App() {
      const result = useResult()
      const [copies, setCopies] = useState(0)
      useEffect(() => setCopies((count) => Math.min(count + 1, 9)), [result])
      return copies
    }
    expect((await stage.show(<App />)).text).toBe('1')
  })

  test('lets React bail out, so an inline ref that sets state comes to rest', async () => {
    function App() {
      const [anchor, setAnchor] = useState<Element | null>(null)
      useResult()
      return <p ref={(element) => setAnchor(element)}>{anchor?.tagName}</p>
    }
    expect((await stage.show(<App />)).text).toBe('P')
  })
})

describe('a render with the same options', () => {
  test('lets React bail out though combine never makes an equal value', async () => {
    function App() {
      const [anchor, setAnchor] = useState<Element | null>(null)
      useQueries({ queries: [stage.item('a')], combine: ([{ data }]) => ({ get: () => data }) })
      return <p ref={(element) => setAnchor(element)}>{anchor?.tagName}</p>
    }
    expect((await stage.show(<App />)).text).toBe('P')
  })

  test('touches neither the entry nor a select that is the same function', async () => {
    const select = vi.fn((data) => data)
    const page = await stage.show(<Item select={select} />)
    await stage.answer('a', 'A')
    const setOptions = vi.spyOn(stage.client.getQueryCache().getAll()[0], 'setOptions')
    select.mockClear()
    await page.update(<Item select={select} />)
    expect([setOptions.mock.calls, select.mock.calls]).toEqual([[], []])
  })

  test('still hands its queryFn to the next fetch', async () => {
    const Token = ({ token }) => useQuery({ queryKey: ['who'], queryFn: () => token }).data
    const page = await stage.show(<Token token="old" />)
    await page.update(<Token token="new" />)
    await stage.act(() => stage.client.invalidateQueries())
    expect(page.text).toBe('new')
  })

  test('takes defaults that have changed since the last', async () => {
    stage.client.setQueryDefaults(['item'], { enabled: false })
    const page = await stage.show(<Item />)
    stage.client.setQueryDefaults(['item'], { enabled: true })
    await page.update(<Item />)
    expect(stage.asked).toEqual(['a'])
  })

  test('hears of a value that changes and changes back', async () => {
    const page = await stage.show(<Item enabled={false} />)
    const seen = []
    for (const data of ['A', 'B', 'A']) seen.push((await write('a', data), page.text))
    expect(seen).toEqual(['A idle', 'B idle', 'A idle'])
  })

  test('keeps following the part that a memoized child has selected', async () => {
    await write('a', { first: 1, second: 1 })
    const First = memo(({ query }) => query.select(({ first }) => first))
    const Second = ({ query }) => query.select(({ second }) => second)
    function App() {
      const query = useQuery(stage.item('a', { enabled: false }))
      return [<First key="1" query={query} />, <Second key="2" query={query} />]
    }
    const page = await stage.show(<App />)
    await page.update(<App />)
    await write('a', { first: 2, second: 1 })
    expect(page.text).toBe('21')
  })
})

test("a child's layout effect finds its parent's query on the key that was just committed", async () => {
  for (const id of 'ab') stage.client.setQueryData(['item', id], 'cached')
  function Child({ id }) {
    useLayoutEffect(
      () => void (id === 'b' && stage.client.refetchQueries({ type: 'active' })),
      [id],
    )
    return null
  }
  const Parent = ({ id }) => (
    useQuery(stage.item(id, { staleTime: Infinity })),
    (<Child id={id} />)
  )
  const page = await stage.show(<Parent id="a" />)
  await page.update(<Parent id="b" />)
  expect(stage.asked).toEqual(['b'])
})

test("a child's first render has the initialData that its parent gave to their key", async () => {
  const Child = vi.fn(() => useQuery(stage.item('a')).data)
  const Parent = () => (useQuery(stage.item('a', { initialData: 'seed' })), (<Child />))
  await stage.show(<Parent />)
  expect(Child.mock.results[0].value).toBe('seed')
})

describe('a list', () => {
  test.for([
    ['changes with each', (results) => results.filter(({ data }) => data).length, '300'],
    ['changes with the last', (results) => `${results.every(({ data }) => data)}`, 'true'],
  ])('runs a combine that %s of 300 answers in one tick a few times', async ([, count, text]) => {
    const combine = vi.fn(count)
    const queries = Array.from({ length: 300 }, (_, id) => ({
      queryKey: ['item', id],
      queryFn: () => batch.then(() => 'answer'),
    }))
    const batch = stage.ask('batch')
    const List = () => useQueries({ queries, combine })
    const page = await stage.show(<List />)
    combine.mockClear()
    await stage.answer('batch', [])
    expect(page.text).toBe(text)
    expect(combine.mock.calls.length).toBeLessThan(8)
  })

  test('has select on each result, which wakes for its part alone', async () => {
    await write('a', { name: 'A', visits: 1 })
    const List = vi.fn(() =>
      useQueries({ queries: [stage.item('a', { enabled: false })] })[0].select(({ name }) => name),
    )
    const page = await stage.show(<List />)
    await write('a', { name: 'A', visits: 2 })
    await write('a', { name: 'B', visits: 2 })
    expect([page.text, List.mock.calls.length]).toEqual(['B', 2])
  })
})
