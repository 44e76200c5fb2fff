import {
  dehydrate,
  experimental_streamedQuery,
  hydrate,
  MutationObserver,
  onlineManager,
  QueryClient,
} from 'sigquery'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

const KEY = ['item', 'a']

export function waits(adapter: Adapter): void {
  describe('a wait for data ends, though the fetch goes on,', () => {
    async function mountWaiting(stage: Stage, more?: object) {
      const view = await stage.mount('query', {
        options: () => stage.item('a', more),
        shows: (read) => read('data'),
        waits: true,
      })
      expect(view.renders.filter(Boolean)).toEqual([])
      return view
    }

    test.for<[string, (stage: Stage) => unknown]>([
      ['a write', ({ client }) => client.setQueryData(KEY, 'early')],
      [
        'hydration',
        ({ client }) => {
          const server = new QueryClient()
          server.setQueryData(KEY, 'early')
          hydrate(client, dehydrate(server))
        },
      ],
      [
        'an optimistic edit',
        ({ client, ask }) =>
          new MutationObserver(client, {
            mutationFn: () => ask('save'),
            optimistic: (_, layer) => layer.setQueryData(KEY, 'early'),
          }).mutate(),
      ],
    ])('at %s', async ([, bring]) => {
      const stage = new Stage(adapter)
      const view = await mountWaiting(stage)
      await stage.act(() => bring(stage))
      expect(view.shown).toBe('early')
    })

    test("at a stream's first chunk", async () => {
      const stage = new Stage(adapter)
      async function* streamFn() {
        yield await stage.ask('first')
        yield await stage.ask('last')
      }
      const view = await mountWaiting(stage, { queryFn: experimental_streamedQuery({ streamFn }) })
      await stage.answer('first', 'early')
      expect(view.shown).toEqual(['early'])
    })
  })

  describe.skipIf(!adapter.hasComponents)('a provider', () => {
    const setNetwork = (state: string) => window.dispatchEvent(new Event(state))

    test('hears that the network is lost before the first request, so a mutation pauses', async () => {
      const stage = new Stage(adapter)
      onTestFinished(() => onlineManager.setOnline(true))
      const subscribe = vi.spyOn(onlineManager, 'subscribe')
      const view = await stage.mount('mutation', {
        options: () => ({ mutationFn: (text: string) => stage.ask(text) }),
        shows: (read) => read('isPaused'),
      })
      // What an earlier test left under way may be listening too, and would hide a deaf provider.
      expect(subscribe).toHaveBeenCalled()
      await stage.act(() => setNetwork('offline'))
      await view.call('mutate', 'x')
      expect([view.shown, stage.asked]).toEqual([true, []])
      await stage.act(() => setNetwork('online'))
      expect([view.shown, stage.asked]).toEqual([false, ['x']])
    })
  })
}
