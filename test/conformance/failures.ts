import { describe, expect, test, vi } from 'vitest'
import type { Adapter, Primitive, Read } from './adapter.js'
import { Stage } from './stage.js'

export function failures(adapter: Adapter): void {
  async function mountGuarded(
    stage: Stage,
    primitive: Primitive,
    options: (input: () => boolean) => object,
  ) {
    const caught: string[] = []
    const view = await stage.mount(primitive, {
      input: true,
      options,
      shows: (read: Read) =>
        primitive === 'queries' ? (read() as { data: unknown }[])[0]!.data : read('data'),
      onError: (error) => caught.push(error.message),
    })
    return Object.assign(view, { caught })
  }

  // A handle throws from its `data`, and has no boundary.
  describe.skipIf(!adapter.hasComponents)('throwOnError', () => {
    describe.for(['query', 'queries'] as const)('of %s', (primitive) => {
      const mountItem = (stage: Stage, more: (input: () => boolean) => object) =>
        mountGuarded(stage, primitive, (input) => {
          const item = stage.item('a', more(input))
          return primitive === 'query' ? item : { queries: [item] }
        })

      test('is asked once for a failure, which reaches the boundary once', async () => {
        const stage = new Stage(adapter)
        const throwOnError = vi.fn(() => true)
        const view = await mountItem(stage, () => ({ throwOnError }))
        await stage.answer('a', new Error('down'))
        await stage.pass(1000)
        expect([view.caught, throwOnError.mock.calls.length]).toEqual([['down'], 1])
      })

      test('that declines is asked again for the next failure, and not for new options', async () => {
        const stage = new Stage(adapter)
        const error = new Error('down')
        const asked = vi.fn(() => false)
        const view = await mountItem(stage, (input) => ({
          throwOnError: () => asked(),
          meta: { input: input() },
        }))
        await stage.answer('a', error)
        await view.setInput(false)
        expect(asked).toHaveBeenCalledOnce()
        await stage.act(() => stage.client.refetchQueries())
        await stage.answer('a', error)
        expect([view.caught, asked.mock.calls.length]).toEqual([[], 2])
      })

      test('fetches once more for each reset of the boundary', async () => {
        const stage = new Stage(adapter)
        const view = await mountItem(stage, () => ({ throwOnError: true }))
        await stage.answer('a', new Error('down'))
        await view.retry()
        await stage.answer('a', new Error('still down'))
        await view.retry()
        await stage.answer('a', 'A')
        expect(view.caught).toEqual(['down', 'still down'])
        expect([view.shown, stage.asked.length]).toEqual(['A', 3])
      })

      test('lets a reset through for a query that mounts disabled', async () => {
        const stage = new Stage(adapter)
        const view = await mountItem(stage, (isOn) => ({ throwOnError: true, enabled: isOn() }))
        await stage.answer('a', new Error('down'))
        await view.setInput(false)
        await view.retry()
        expect([view.caught, stage.asked]).toEqual([['down'], ['a']])
        await view.setInput(true)
        await stage.answer('a', 'A')
        expect([view.caught, view.shown]).toEqual([['down'], 'A'])
      })
    })

    test('of a mutation is asked once, and a reset starts from idle', async () => {
      const stage = new Stage(adapter)
      const throwOnError = vi.fn(() => true)
      const mutationFn = (text: string) => stage.ask(text)
      const view = await mountGuarded(stage, 'mutation', () => ({ mutationFn, throwOnError }))
      await view.call('mutate', 'x')
      await stage.answer('x', new Error('refused'))
      await view.retry()
      expect([view.caught, throwOnError.mock.calls.length]).toEqual([['refused'], 1])
      expect(view.readNow('status')).toEqual(['idle'])
    })
  })
}
