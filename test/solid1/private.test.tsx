// What the binding takes from Solid 1.9 in a browser, beyond its documented API. When one of these
// fails, Solid has changed that part.
import {
  createComputed,
  createEffect,
  createMemo,
  createRenderEffect,
  createResource,
  createRoot,
  createUniqueId,
  Suspense,
} from 'solid-js'
import { hydrate, render } from 'solid-js/web'
import { expect, onTestFinished, test, vi } from 'vitest'
import { isHydrating, isInEffect, isInSuspense, withoutIds } from '../../bindings/solid/private1.js'

/** What `look` gives in a component, which `mount` puts on a page as if from a server. */
function seenBy<T>(mount: typeof hydrate | typeof render, look: () => T): T {
  vi.stubGlobal('_$HY', { events: [], completed: new WeakSet(), r: {} })
  onTestFinished(() => void vi.unstubAllGlobals())
  let seen!: T
  mount(() => void (seen = look()), document.createElement('div'))()
  return seen
}

test('`user` marks the computations of createEffect, and no others', () => {
  const marked: unknown[] = []
  const dispose = createRoot((end) => {
    for (const create of [createComputed, createMemo, createRenderEffect, createEffect]) {
      create(() => void (isInEffect() && marked.push(create)))
    }
    return end
  })
  dispose()
  expect(marked).toEqual([createEffect])
})

test('a `Suspense` puts a value with `inFallback` in the context of what is below it', () => {
  const seen: boolean[] = []
  const Look = () => void seen.push(isInSuspense())
  seenBy(render, () => [<Look />, <Suspense children={<Look />} />])
  expect(seen).toEqual([false, true])
})

test('`sharedConfig.context` is there while a page hydrates, and at no other time', () => {
  expect([seenBy(hydrate, isHydrating), isHydrating()]).toEqual([true, false])
  expect(seenBy(render, isHydrating)).toBe(false)
})

test('without `sharedConfig.context`, a resource takes no hydration id', () => {
  const idAfter = (task: () => unknown) => seenBy(hydrate, () => (task(), createUniqueId()))
  const resource = () => createResource(() => 'data')
  const first = idAfter(() => {})
  expect(idAfter(resource)).not.toBe(first)
  expect(idAfter(() => withoutIds(resource))).toBe(first)
})
