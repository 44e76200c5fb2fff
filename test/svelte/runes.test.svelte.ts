import {
  createMutation,
  createQueries,
  createQuery,
  dehydrate,
  QueryClient,
  useIsFetching,
  useQueryClient,
} from 'sigquery/svelte'
import { flushSync, mount, unmount } from 'svelte'
import { SvelteSet } from 'svelte/reactivity'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Stage } from '../conformance/stage.js'
import Guarded from './components/Guarded.svelte'
import Rows from './components/Rows.svelte'

let stage: Stage
beforeEach(() => void (stage = new Stage({ act: (step) => step().then(() => flushSync()) })))

async function render(component, props) {
  const target = document.body.appendChild(document.createElement('div'))
  let app
  await stage.act(() => (app = mount(component, { target, props })))
  const remove = () => void (target.parentNode && unmount(app).then(() => target.remove()))
  onTestFinished(remove)
  return {
    get text() {
      return target.textContent.trim()
    },
    click: () => stage.act(() => target.querySelector('button').click()),
    unmount: () => stage.act(remove),
  }
}

/** Mounts a component whose script is `setup`, and whose template is the function that it returns. */
const show = (setup) => render(Guarded, { client: stage.client, setup })
const write = (id, data) => stage.act(() => stage.client.setQueryData(['item', id], data))

function showItem(more?) {
  const query = createQuery(() => stage.item('a', more))
  return () => `${query.status} ${query.data}`
}

describe('a query', () => {
  test('follows state deep in its key, and gives queryFn a copy', async () => {
    const filter = $state({ sizes: [1] })
    const codes = new SvelteSet(['NO'])
    await show(() => {
      createQuery(() => ({
        queryKey: [filter, codes],
        queryFn: ({ queryKey }) => stage.ask(queryKey),
      }))
      return () => ''
    })
    await stage.act(() => filter.sizes.push(2) && codes.add('SE'))
    expect(structuredClone(stage.asked)).toEqual([
      [{ sizes: [1] }, new Set(['NO'])],
      [{ sizes: [1, 2] }, new Set(['NO', 'SE'])],
    ])
  })

  test('reruns an effect only for the field that it read, whatever the options do', async () => {
    let staleTime = $state(1)
    const seen = vi.fn()
    await show(() => {
      const query = createQuery(() => stage.item('a', { staleTime }))
      $effect(() => void seen(query.data))
      return () => query.isFetching
    })
    await stage.answer('a', { rows: [] })
    await stage.act(() => staleTime++)
    await stage.act(() => stage.client.invalidateQueries())
    await stage.answer('a', { rows: [] })
    expect(seen.mock.calls).toEqual([[undefined], [{ rows: [] }]])
  })

  test('can depend on another', async () => {
    const page = await show(() => {
      const first = createQuery(() => stage.item('a'))
      const second = createQuery(() => stage.item(first.data, { enabled: first.isSuccess }))
      const count = useIsFetching()
      return () => `${second.data} ${count.current}`
    })
    await stage.answer('a', 'b')
    expect(page.text).toBe('undefined 1')
    await stage.answer('b', 'B')
    expect(page.text).toBe('B 0')
  })

  test('has a select that follows runes, in the script or in the template', async () => {
    let index = $state(0)
    const page = await show(() => {
      const query = createQuery(() => stage.item('a'))
      const letter = query.select((data) => data[index])
      return () => `${letter.current} ${query.select((data) => data.length + index).current}`
    })
    await stage.answer('a', 'xy')
    expect(page.text).toBe('x 2')
    await stage.act(() => index++)
    expect(page.text).toBe('y 3')
  })

  test('can be made in a $derived, which releases the one before', async () => {
    let id = $state('a')
    const page = await show(() => {
      const query = $derived.by(() => {
        const options = stage.item(id)
        return createQuery(() => options)
      })
      return () => query.data
    })
    await stage.act(() => (id = 'b'))
    await stage.answer('b', 'B')
    expect([page.text, stage.requests[0].signal.aborted]).toEqual(['B', true])
  })

  test('lives in an $effect.root until that is ended', async () => {
    let query
    const end = $effect.root(() => {
      query = createQuery(
        () => stage.item('a', { gcTime: 0 }),
        () => stage.client,
      )
    })
    await stage.answer('a', 'A')
    expect({ ...query }).toMatchObject({ status: 'success', data: 'A' })
    end()
    await stage.pass(1)
    expect(stage.client.getQueryCache().getAll()).toEqual([])
  })

  test('sends an error to <svelte:boundary> under throwOnError, and tries again on reset', async () => {
    const page = await show(() => showItem({ throwOnError: true }))
    await stage.answer('a', new Error('down'))
    expect([page.text, stage.asked]).toEqual(['failed: down', ['a']])
    await page.click()
    await stage.answer('a', 'A')
    expect(page.text).toBe('success A')
  })
})

describe('a mutation', () => {
  test('that an effect starts makes no loop, and adds no dependency', async () => {
    let id = $state('a')
    await show(() => {
      const save = createMutation(() => ({ mutationFn: stage.ask, meta: { id } }))
      $effect(() => save.mutate('x'))
      return () => save.status
    })
    await stage.act(() => (id = 'b'))
    await stage.answer('x', 'X')
    expect(stage.asked).toEqual(['x'])
  })

  test('can be started after its component is gone, with the last options', async () => {
    let id = $state('a')
    let save
    const page = await show(() => {
      save = createMutation(() => ({ mutationFn: stage.ask.bind(null, id) }))
      return () => save.status
    })
    await page.unmount()
    id = 'b'
    await stage.act(() => save.mutate())
    expect(stage.asked).toEqual(['a'])
  })
})

describe('arrays', () => {
  test('of results and of mutation states work with {#each}', async () => {
    const props = $state({ stage, ids: ['a'] })
    const page = await render(Rows, props)
    await stage.act(() => props.ids.push('b'))
    await stage.answer('b', 'B')
    await page.click()
    expect(page.text).toBe('?B x')
    await stage.act(() => props.ids.shift())
    await stage.answer('x', 'X')
    expect(page.text).toBe('B')
  })

  test('of results wake a reader only for the fields that were read', async () => {
    const rendered = vi.fn()
    await show(() => {
      const results = createQueries(() => ({ queries: [stage.item('a')] }))
      return () => rendered(results[0].data)
    })
    await stage.answer('a', 'A')
    await stage.act(() => stage.client.invalidateQueries())
    await stage.answer('a', 'A')
    expect(rendered.mock.calls).toEqual([[undefined], ['A']])
  })
})

describe('the provider', () => {
  test('gives its client to useQueryClient', async () => {
    const page = await show(() => {
      const client = useQueryClient()
      return () => client === stage.client
    })
    expect(page.text).toBe('true')
  })

  test('may change its client, which releases the old one', async () => {
    const props = $state({ client: stage.client, setup: showItem })
    const page = await render(Guarded, props)
    await stage.act(() => (props.client = new QueryClient()))
    await write('a', 'of the old client')
    await stage.answer('a', 'of the new')
    expect([page.text, stage.requests[0].signal.aborted]).toEqual(['success of the new', true])
  })
})

test('HydrationBoundary hydrates before the first render, and each new state once', async () => {
  function stateWith(data) {
    const server = new QueryClient()
    server.setQueryData(['item', 'a'], data)
    server.getMutationCache().build(server, {})
    return dehydrate(server, { shouldDehydrateMutation: () => true })
  }
  let state = $state.raw(stateWith('A'))
  const page = await render(Guarded, {
    client: stage.client,
    setup: () => showItem({ staleTime: 1000 }),
    get state() {
      return state
    },
  })
  expect(page.text).toBe('success A')
  await stage.pass(1)
  await stage.act(() => (state = stateWith('newer')))
  expect([page.text, stage.asked]).toEqual(['success newer', []])
  expect(stage.client.getMutationCache().getAll()).toHaveLength(2)
})

test.for([
  ['options that are no accessor', () => createQuery(stage.item('a')), 'Pass an accessor'],
  ['a key that is no array', () => createQuery(() => ({ queryKey: 'a' })), 'queryKey is "a"'],
  [
    'a combine that gives a number',
    () => createQueries(() => ({ queries: [], combine: () => 0 })),
    'an object or an array',
  ],
])('the error for %s names the fix', async ([, setup, words]) => {
  expect((await show(setup)).text).toContain(words)
})

test('the error for a call outside a component names the fix', () => {
  expect(() => useQueryClient()).toThrow('QueryClientProvider')
})

test('each result of a list has select, which a template may call', async () => {
  await write('a', 'old')
  const page = await show(() => {
    const list = createQueries(() => ({ queries: [stage.item('a', { enabled: false })] }))
    return () => list[0].select((data) => data.toUpperCase()).current
  })
  await write('a', 'new')
  expect(page.text).toBe('NEW')
})
