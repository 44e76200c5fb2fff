import fc from 'fast-check'
import { createSignal, Show } from 'solid-js'
import { describe, expect, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

const step = fc.record({
  action: fc.constantFrom('set', 'transition', 'answer', 'write', 'invalidate', 'option', 'toggle'),
  id: fc.constantFrom('a', 'b', 'c'),
  /** Whether the next step comes in the same tick. */
  isHurried: fc.boolean(),
})

const runs = fc
  .sample(fc.array(step, { minLength: 4, maxLength: 16, size: 'max' }), { numRuns: 200, seed: 1 })
  .map((steps) => {
    const parts = steps.map(
      ({ action, id, isHurried }) => `${action} ${id}${isHurried ? ',' : ';'}`,
    )
    return [parts.join(' '), steps] as const
  })

/** A key, and then its own data or the fallback, once for each reader. */
const WHOLE = /^(\w) (success( \1\d+)+|pending loading)$/
/** A key, and then the data of another. Not even a frame that is never painted may be so. */
const TORN = /^(\w) .*(?!\1)[abc]\d/

export function keyRuns(kit: Kit): void {
  const { Loading, transition, useQuery } = kit

  describe("any run of key changes ends on the last key, and never shows another's data:", () => {
    test.for(runs)('%s', async ([name, steps]) => {
      const page = new Page(kit)
      const [shown, setId] = createSignal('a')
      const [option, setOption] = createSignal(0)
      const [hasSecondReader, setSecondReader] = createSignal(false)
      await page.show(() => {
        const query = useQuery(() => page.item(shown(), { meta: { option: option() } }))
        return (
          <p>
            {shown()} {query.status}{' '}
            <Loading>
              <b>{query.data}</b>
              <Show when={hasSecondReader()}>
                <i> {query.data}</i>
              </Show>
            </Loading>
          </p>
        )
      })
      await page.answer('a', 'a0')

      let last = 'a'
      let version = 0
      const actions = {
        // Solid 1.9 ignores a write of the value on show, though a transition is leaving it.
        set: (id) => id !== shown() && setId((last = id)),
        transition: (id) => transition(() => setId((last = id))),
        answer: (id) =>
          page.requests.findLast(({ subject }) => subject === id)?.resolve(id + ++version),
        write: (id) => page.client.setQueryData(['item', id], id + ++version),
        invalidate: (id) => page.client.invalidateQueries({ queryKey: ['item', id] }),
        option: () => setOption(++version),
        toggle: () => setSecondReader((has) => !has),
      }
      for (const { action, id, isHurried } of steps) {
        actions[action](id)
        // Solid 2.0.5 loses track of a held signal that is changed and changed back in one flush.
        if (/set|transition|toggle/.test(action)) kit.flush()
        if (isHurried) continue
        await page.pass(0)
        expect(page.text, name).toMatch(WHOLE)
      }
      await page.pass(0)
      await page.act(() => actions.answer(last))

      const data = ` ${page.client.getQueryData(['item', last])}`
      const watched = page.client.getQueryCache().findAll({ type: 'active' })
      expect(page.text, name).toBe(`${last} success${data.repeat(hasSecondReader() ? 2 : 1)}`)
      expect(
        watched.map(({ queryKey }) => queryKey[1]),
        name,
      ).toEqual([last])
      expect(
        page.frames.filter((frame) => TORN.test(frame)),
        name,
      ).toEqual([])
    })
  })
}
