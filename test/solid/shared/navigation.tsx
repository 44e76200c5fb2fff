// A router changes its location in a transition. test/apps has the real routers.
import { createSignal, Show } from 'solid-js'
import { describe, expect, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

export function navigation(kit: Kit): void {
  const { Loading, transition, useQuery } = kit

  /** A sidebar, and a page for each of "home", "user <id>" and "post". Gives the way to go to one. */
  async function showSite(page: Page, start: string) {
    const [path, setPath] = createSignal(start)
    function Item(props: { id: string }) {
      const query = useQuery(() => page.item(props.id))
      return <p>{query.data}</p>
    }
    await page.show(() => (
      <main>
        <Loading>
          <Item id="side" />
        </Loading>
        |
        <Loading>
          <Show when={path() === 'home'}>home</Show>
          <Show when={path().startsWith('user')}>
            <Item id={path()} />
          </Show>
          <Show when={path() === 'post'}>
            <Item id="post" />
          </Show>
        </Loading>
      </main>
    ))
    return (to: string) => page.act(() => transition(() => setPath(to)))
  }

  describe('a navigation', () => {
    test('away from a page whose next key is loading ends, and so does the one after it', async () => {
      const page = new Page(kit)
      const go = await showSite(page, 'user 1')
      await page.answer('side', 'S')
      await page.answer('user 1', 'U1')
      await go('user 2')
      await go('home')
      await page.answer('user 2', 'U2')
      expect(page.text).toBe('S|home')
      await go('user 1')
      expect(page.text).toBe('S|U1')
    })

    test.for([
      ['user 1', 'post'],
      ['post', 'user 1'],
    ])('right after a reset shows the new page, with %s answered before %s', async (order) => {
      const page = new Page(kit)
      const go = await showSite(page, 'user 1')
      await page.answer('user 1', 'U1')
      await page.act(() => page.client.resetQueries())
      await go('post')
      for (const id of ['side', ...order]) await page.answer(id, id)
      expect(page.text).toBe('side|post')
    })

    test('holds back no boundary that was loading before it', async () => {
      const page = new Page(kit)
      const go = await showSite(page, 'home')
      await go('post')
      await page.answer('side', 'S')
      expect(page.text).toBe('S|home')
      await page.answer('post', 'P')
      expect(page.text).toBe('S|P')
    })

    test('that leaves a half-loaded key and comes back to it ends', async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('')
      function User() {
        const user = useQuery(() => page.item(id()))
        const posts = useQuery(() => page.item(`by ${user.data}`, { enabled: !!user.data }))
        return <p>{user.data && posts.data}</p>
      }
      await page.show(() => (
        <Loading>
          <Show when={id()} fallback="home">
            <User />
          </Show>
        </Loading>
      ))
      await page.act(() => transition(() => setId('a')))
      await page.answer('a', 'A')
      for (const next of ['b', 'a']) await page.act(() => transition(() => setId(next)))
      await page.answer('by A', 'posts')
      expect(page.text).toBe('posts')
    })
  })
}
