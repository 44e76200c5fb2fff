// What only Solid 2 has: async in every computation.
import { useMutation, useQuery } from 'sigquery/solid'
import {
  action,
  createMemo,
  createOptimistic,
  createSignal,
  For,
  isPending,
  latest,
  Loading,
  refresh,
} from 'solid-js'
import { describe, expect, test } from 'vitest'
import { kit } from './kit.js'
import { Page } from './shared/page.js'

describe('a change of key', () => {
  test('reads as pending until the answer, and a background refetch does not', async () => {
    const page = new Page(kit)
    const [id, setId] = createSignal('a')
    await page.show(() => {
      const query = useQuery(() => page.item(id()))
      return (
        <Loading fallback="loading">
          <b>{query.data}</b>
          <i>{isPending(() => query.data) && ` to ${latest(id)}`}</i>
        </Loading>
      )
    })
    await page.answer('a', 'A')
    await page.act(() => page.client.invalidateQueries())
    await page.answer('a', 'A2')
    await page.act(() => setId('b'))
    await page.act(() => setId('c'))
    await page.answer('c', 'C')
    expect(page.frames).toEqual(['loading', 'A', 'A2', 'A2 to b', 'A2 to c', 'C'])
    expect(page.asked).toEqual(['a', 'a', 'b', 'c'])
  })

  test("shows the new key's status through latest, and the old data until the answer", async () => {
    const page = new Page(kit)
    const [id, setId] = createSignal('a')
    await page.show(() => {
      const query = useQuery(() => page.item(id()))
      return (
        <Loading>
          <b>{latest(() => query.data)}</b> <i>{latest(() => query.fetchStatus)}</i> {query.data}
        </Loading>
      )
    })
    await page.answer('a', 'A')
    await page.act(() => setId('b'))
    expect(page.text).toBe('A fetching A')
    await page.answer('b', 'B')
    expect([page.text, page.asked]).toEqual(['B idle B', ['a', 'b']])
  })

  test('shows the fallback of a boundary that is on the key', async () => {
    const page = new Page(kit)
    const [id, setId] = createSignal('a')
    await page.show(() => {
      const query = useQuery(() => page.item(id()))
      return (
        <p>
          {id()} {query.status}:{' '}
          <Loading on={id()} fallback="loading">
            {query.data}
          </Loading>
        </p>
      )
    })
    await page.answer('a', 'A')
    await page.act(() => setId('b'))
    await page.answer('b', 'B')
    expect(page.frames.slice(1)).toEqual(['a success: A', 'b pending: loading', 'b success: B'])
  })

  test('that is optimistic goes back to the old key when its action ends', async () => {
    const page = new Page(kit)
    let preview
    await page.write('b', 'B')
    await page.show(() => {
      const [id, setId] = createOptimistic('a')
      const query = useQuery(() => page.item(id(), { staleTime: Infinity }))
      preview = action(function* () {
        setId('b')
        yield page.ask('preview')
      })
      return (
        <Loading>
          {id()} {query.data}
        </Loading>
      )
    })
    await page.answer('a', 'A')
    await page.act(() => preview())
    await page.answer('preview', 'done')
    await page.write('a', 'A2')
    expect(page.frames.slice(1)).toEqual(['a A', 'b B', 'a A', 'a A2'])
    expect(page.client.getQueryCache().findAll({ type: 'active' })[0]!.queryKey).toEqual([
      'item',
      'a',
    ])
  })
})

describe('options that wait for an async memo', () => {
  test('leave the status pending, the data suspended and the cache empty', async () => {
    const page = new Page(kit)
    await page.show(() => {
      const id = createMemo(() => page.ask('id'))
      const query = useQuery(() => page.item(id()))
      return (
        <p>
          {query.status}: <Loading fallback="loading">{query.data}</Loading>
        </p>
      )
    })
    expect(page.client.getQueryCache().getAll()).toEqual([])
    await page.answer('id', 'a')
    await page.answer('a', 'A')
    expect(page.frames).toEqual(['pending: loading', 'success: A'])
  })

  test('let an event handler read the result', async () => {
    const page = new Page(kit)
    const seen: unknown[] = []
    await page.show(() => {
      const id = createMemo(() => page.ask('id'))
      const query = useQuery(() => page.item(id()))
      return <button onClick={() => seen.push(query.status, query.data)} />
    })
    await page.click()
    expect(seen).toEqual(['pending', undefined])
  })
})

test('an async memo may build on the data', async () => {
  const page = new Page(kit)
  await page.show(() => {
    const query = useQuery(() => page.item('a'))
    const derived = createMemo(() => page.ask(query.data))
    return <Loading fallback="loading">{derived()}</Loading>
  })
  await page.answer('a', 'A')
  await page.answer('A', 'derived')
  expect([page.frames, page.asked]).toEqual([
    ['loading', 'derived'],
    ['a', 'A'],
  ])
})

test('a mutation that an action awaits shows its status and its optimistic edit meanwhile', async () => {
  const page = new Page(kit)
  await page.show(() => {
    const query = useQuery(() => page.item('a', { initialData: 'old', staleTime: Infinity }))
    const save = useMutation(() => ({
      mutationFn: (text) => page.ask(text),
      optimistic: (text, layer) => layer.setQueryData(['item', 'a'], text),
    }))
    const submit = action(function* () {
      yield save.mutateAsync('new')
    })
    return (
      <button onClick={() => submit()}>
        {save.status} {query.data}
      </button>
    )
  })
  await page.click()
  await page.answer('new', 'saved')
  expect(page.frames).toEqual(['idle old', 'pending new', 'success new'])
})

test('a keyed For keeps the node of a changed row, with data that is no store', async () => {
  const page = new Page(kit)
  await page.show(() => {
    const query = useQuery(() => page.item('a', { initialData: [{ id: 1, name: 'old' }] }))
    return (
      <For each={query.data} keyed={(row) => row.id}>
        {(row) => <p>{row().name}</p>}
      </For>
    )
  })
  const node = page.host.querySelector('p')!
  await page.answer('a', [{ id: 1, name: 'new' }])
  expect([node.isConnected, node.textContent]).toEqual([true, 'new'])
})

test('with a reader of isPending, a reset fetches once, and so does leaving a failed key', async () => {
  const page = new Page(kit)
  const [id, setId] = createSignal('a')
  await page.show(() => {
    const query = useQuery(() => page.item(id(), { throwOnError: true }))
    return (
      <kit.Errored>
        <Loading>
          <p class={{ dimmed: isPending(() => query.data) }}>{query.data}</p>
        </Loading>
      </kit.Errored>
    )
  })
  await page.answer('a', new Error('down'))
  await page.click()
  await page.answer('a', new Error('still down'))
  expect([page.text, page.asked]).toEqual(['still down', ['a', 'a']])
  await page.act(() => setId('b'))
  await page.answer('b', 'B')
  expect([page.text, page.asked]).toEqual(['B', ['a', 'a', 'b']])
})

test.for([
  ['another answer', 'second'],
  ['an equal answer', 'first'],
])('refresh of data that is a store fetches once, and resolves with %s', async ([, name]) => {
  const page = new Page(kit)
  let query, refreshed
  await page.show(() => {
    query = useQuery(() => page.item('a', { reconcile: 'id' }))
    return <Loading fallback="loading">{query.data.name}</Loading>
  })
  await page.answer('a', { name: 'first' })
  await page.act(() => refresh(query.data).then((data) => (refreshed = data.name)))
  expect([page.text, page.asked, refreshed]).toEqual(['first', ['a', 'a'], undefined])
  await page.answer('a', { name })
  expect([page.text, page.asked, refreshed]).toEqual([name, ['a', 'a'], name])
})

test('an action may await a mutation, and then a refresh', async () => {
  const page = new Page(kit)
  let isDone = false
  await page.show(() => {
    const query = useQuery(() => page.item('a', { reconcile: 'id' }))
    const save = useMutation(() => ({ mutationFn: (text) => page.ask(text) }))
    const submit = action(function* () {
      yield save.mutateAsync('save')
      yield refresh(query.data)
    })
    return (
      <Loading>
        <button onClick={() => submit().then(() => (isDone = true))}>{query.data.name}</button>
      </Loading>
    )
  })
  await page.answer('a', { name: 'old' })
  await page.click()
  await page.answer('save', 'saved')
  expect([page.text, isDone]).toEqual(['old', false])
  await page.answer('a', { name: 'new' })
  expect([page.text, isDone, page.asked]).toEqual(['new', true, ['a', 'save', 'a']])
})

describe('a boundary that shows the failure of a new key recovers', () => {
  const ways: Record<string, (page: Page, setId: (id: string) => void) => Promise<unknown>> = {
    'on the way back': (page, setId) => page.act(() => setId('a')),
    'with a third key': (page, setId) =>
      page.act(() => setId('c')).then(() => page.answer('c', 'A')),
    'with a write': (page) => page.write('b', 'A'),
  }

  test.for(Object.entries(ways))('%s', async ([, way]) => {
    const page = new Page(kit)
    const [id, setId] = createSignal('a')
    await page.show(() => {
      const query = useQuery(() => page.item(id(), { throwOnError: true }))
      return (
        <kit.Errored>
          <Loading>
            <p>{query.data}</p>
          </Loading>
        </kit.Errored>
      )
    })
    await page.answer('a', 'A')
    await page.act(() => setId('b'))
    await page.answer('b', new Error('down'))
    expect(page.text).toBe('down')
    await way(page, setId)
    expect([page.text, page.asked.filter((asked) => asked === 'b')]).toEqual(['A', ['b']])
  })
})

test('a reader that comes after a failure was shown gets it too, and fetches nothing', async () => {
  const page = new Page(kit)
  const [isOpen, setOpen] = createSignal(false)
  await page.show(() => {
    const query = useQuery(() => page.item('a', { throwOnError: true }))
    const Reader = () => <kit.Errored children={<p>{query.data}</p>} />
    return (
      <Loading>
        <Reader />
        {isOpen() && <Reader />}
      </Loading>
    )
  })
  await page.answer('a', new Error('down'))
  await page.act(() => setOpen(true))
  expect([page.text, page.asked]).toEqual(['downdown', ['a']])
})
