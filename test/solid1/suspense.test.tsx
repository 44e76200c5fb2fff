// Where Solid 1.9 differs from Solid 2.
import { useQuery } from 'sigquery/solid1'
import { batch, createEffect, createSignal, Show, Suspense, useTransition } from 'solid-js'
import { describe, expect, test } from 'vitest'
import { Page } from '../solid/shared/page.js'
import { kit } from './kit.js'

/** Shows item a, and whether a transition is pending. Gives the setter of the key. */
async function showItem(page: Page) {
  const [id, setId] = createSignal('a')
  await page.show(() => {
    const query = useQuery(() => page.item(id()))
    const [isPending] = useTransition()
    return (
      <Suspense fallback="loading">
        <p>
          {query.data}
          {isPending() && '…'}
        </p>
      </Suspense>
    )
  })
  await page.answer('a', 'A')
  return setId
}

test('useTransition is pending until the new key has its answer', async () => {
  const page = new Page(kit)
  const setId = await showItem(page)
  await page.act(() => kit.transition(() => setId('b')))
  await page.answer('b', 'B')
  expect(page.frames).toEqual(['loading', 'A', 'A…', 'B'])
})

test('a new key without a transition shows the fallback again, and so does a reset', async () => {
  const page = new Page(kit)
  const setId = await showItem(page)
  await page.act(() => setId('b'))
  await page.answer('b', 'B')
  await page.act(() => page.client.resetQueries())
  expect(page.frames).toEqual(['loading', 'A', 'loading', 'B', 'loading'])
})

test('a read in createEffect suspends nothing', async () => {
  const page = new Page(kit)
  const seen: unknown[] = []
  function Logger() {
    const query = useQuery(() => page.item('a'))
    createEffect(() => seen.push(query.data))
    return <p>content</p>
  }
  await page.show(() => (
    <Suspense fallback="loading">
      <Logger />
    </Suspense>
  ))
  await page.answer('a', 'A')
  expect([page.frames, seen]).toEqual([['content'], [undefined, 'A']])
})

/** The hook is above the boundary, and a reader inside comes later. */
async function showLateReader(page: Page, isReadOutside: boolean) {
  const [isOpen, setOpen] = createSignal(false)
  await page.show(() => {
    const query = useQuery(() => page.item('a'))
    const [isPending] = useTransition()
    return (
      <main>
        <b title={isReadOutside ? query.data : undefined} />
        <Suspense fallback="loading">
          <Show when={isOpen()} fallback="closed">
            <p>{query.data}</p>
          </Show>
        </Suspense>
        {isPending() && '…'}
      </main>
    )
  })
  return setOpen
}

describe.for([true, false])(
  'a late reader, where data is also read outside: %s',
  (isReadOutside) => {
    test('suspends its boundary', async () => {
      const page = new Page(kit)
      const setOpen = await showLateReader(page, isReadOutside)
      await page.act(() => setOpen(true))
      await page.answer('a', 'A')
      expect(page.frames).toEqual(['closed', 'loading', 'A'])
    })

    test('holds the transition that brings it, until the answer', async () => {
      const page = new Page(kit)
      const setOpen = await showLateReader(page, isReadOutside)
      await page.act(() => kit.transition(() => setOpen(true)))
      await page.answer('a', 'A')
      expect(page.frames).toEqual(['closed', 'closed…', 'A'])
    })
  },
)

test('a field that a transition is the first to read is current when that ends', async () => {
  const page = new Page(kit)
  const [isOpen, setOpen] = createSignal(false)
  await page.show(() => {
    const early = useQuery(() => page.item('a'))
    const late = useQuery(() => page.item('b'))
    return (
      <Suspense fallback="loading">
        <Show when={isOpen()} fallback="closed">
          <p>
            {early.status} {late.data}
          </p>
        </Show>
      </Suspense>
    )
  })
  await page.act(() => kit.transition(() => setOpen(true)))
  await page.answer('a', 'A')
  await page.answer('b', 'B')
  expect(page.frames).toEqual(['closed', 'success B'])
})

test('options that first read a signal while a transition changes it end on the new value', async () => {
  const page = new Page(kit)
  const [tab, setTab] = createSignal('x')
  const [isOpen, setOpen] = createSignal(false)
  await page.show(() => {
    const slow = useQuery(() => page.item(tab()))
    const late = useQuery(() => page.item(isOpen() && `late ${tab()}`, { suspense: false }))
    return (
      <Suspense>
        <b>{slow.data}</b> <i>{late.data}</i>
      </Suspense>
    )
  })
  await page.answer('x', 'X')
  await page.act(() => kit.transition(() => setTab('y')))
  await page.act(() => setOpen(true))
  await page.answer('y', 'Y')
  await page.answer('late y', 'late Y')
  expect(page.text).toBe('Y late Y')
})

test('a command in the batch that takes a component away raises no error from its options', async () => {
  const page = new Page(kit)
  const [user, setUser] = createSignal<{ id: string } | undefined>({ id: 'a' })
  function Profile() {
    const query = useQuery(() => page.item(user()!.id))
    return <p>{query.status}</p>
  }
  await page.show(() => (
    <Show when={user()} fallback="signed out">
      <Profile />
    </Show>
  ))
  await page.answer('a', 'A')
  await page.act(() => batch(() => (setUser(), page.client.resetQueries())))
  expect([page.text, page.asked]).toEqual(['signed out', ['a']])
})
