import type { OptimisticLayer } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

export function mutations(adapter: Adapter): void {
  const mountSave = (stage: Stage, more?: object) =>
    stage.mount('mutation', {
      options: () => ({ mutationFn: (name: string) => stage.ask(name), ...more }),
      shows: ['status', 'variables', 'data', 'error'],
    })

  describe('a mutation', () => {
    test('goes from idle through pending to success, and back on reset', async () => {
      const stage = new Stage(adapter)
      const view = await mountSave(stage)
      expect(view.shown).toEqual({ status: 'idle', error: null })
      await view.call('mutate', 'x')
      expect(view.shown).toEqual({ status: 'pending', variables: 'x', error: null })
      await stage.answer('x', 'X')
      expect(view.shown).toEqual({ status: 'success', variables: 'x', data: 'X', error: null })
      await view.call('reset')
      expect(view.shown).toEqual({ status: 'idle', error: null })
    })

    test('shows a failure, which only mutateAsync passes on', async () => {
      const stage = new Stage(adapter)
      const error = new Error('refused')
      const view = await mountSave(stage)
      expect(await view.call('mutate', 'x')).toEqual({ returned: undefined })
      await stage.answer('x', error)
      expect(view.shown).toEqual({ status: 'error', variables: 'x', error })
      const { returned } = await view.call('mutateAsync', 'y')
      await stage.answer('y', error)
      await expect(returned).rejects.toBe(error)
    })

    test("runs the options' callbacks, and then the call's", async () => {
      const stage = new Stage(adapter)
      const heard: string[] = []
      const callbacks = (level: string) => ({
        onSuccess: (data: string) => heard.push(`${level} success ${data}`),
        onSettled: () => heard.push(`${level} settled`),
      })
      const view = await mountSave(stage, callbacks('options'))
      await view.call('mutate', 'x', callbacks('call'))
      await stage.answer('x', 'X')
      expect(heard).toEqual([
        'options success X',
        'options settled',
        'call success X',
        'call settled',
      ])
    })

    test('follows only its latest call', async () => {
      const stage = new Stage(adapter)
      const onSuccess = vi.fn()
      const view = await mountSave(stage)
      await view.call('mutate', 'x', { onSuccess })
      await view.call('mutate', 'y')
      await stage.answer('y', 'Y')
      await stage.answer('x', 'X')
      expect(view.shown).toMatchObject({ data: 'Y' })
      expect(onSuccess).not.toHaveBeenCalled()
    })

    test.skipIf(adapter.livesWhileWatched)(
      "outlives its component, but without the call's callbacks",
      async () => {
        const stage = new Stage(adapter)
        const [ofOptions, ofCall] = [vi.fn(), vi.fn()]
        const view = await mountSave(stage, { onSuccess: ofOptions })
        await view.call('mutate', 'x', { onSuccess: ofCall })
        await view.unmount()
        await stage.answer('x', 'X')
        expect(ofOptions).toHaveBeenCalledOnce()
        expect(ofCall).not.toHaveBeenCalled()
      },
    )

    test('uses the newest options', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('mutation', {
        input: 'old',
        options(input) {
          const subject = input()
          return { mutationFn: () => stage.ask(subject) }
        },
        shows: ['status'],
      })
      await view.setInput('new')
      await view.call('mutate')
      expect(stage.asked).toEqual(['new'])
    })

    test('wakes a component only for the fields that it read', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('mutation', {
        options: () => ({ mutationFn: (name: string) => stage.ask(name) }),
        shows: ['isError'],
      })
      const { length } = view.renders
      await view.call('mutate', 'x')
      await stage.answer('x', 'X')
      expect(view.renders).toHaveLength(length)
    })
  })

  describe('an optimistic edit', () => {
    async function mountEditor(stage: Stage) {
      const list = await stage.mount('query', {
        options: () => stage.item('list'),
        shows: (read) => read('data'),
      })
      await stage.answer('list', 'a')
      const add = await mountSave(stage, {
        optimistic: (letter: string, layer: OptimisticLayer) =>
          layer.setQueryData<string>(['item', 'list'], (letters) => letters + letter),
        invalidates: [{ queryKey: ['item'] }],
      })
      return { list, add }
    }

    test('shows at once, and vanishes alone when its mutation fails', async () => {
      const stage = new Stage(adapter)
      const { list, add } = await mountEditor(stage)
      await add.call('mutate', 'x')
      await add.call('mutate', 'y')
      expect(list.shown).toBe('axy')
      await stage.answer('x', new Error('refused'))
      expect(list.shown).toBe('ay')
    })

    test('stays without a flicker until fresh data replaces it', async () => {
      const stage = new Stage(adapter)
      const { list, add } = await mountEditor(stage)
      const { length } = list.renders
      await add.call('mutate', 'x')
      await stage.answer('x', 'saved')
      await stage.answer('list', 'aX')
      expect([...new Set(list.renders.slice(length))]).toEqual(['ax', 'aX'])
    })
  })
}
