// What the binding takes from Solid 2 beyond its documented API. When one of these fails, Solid has
// changed that part.
import { hydrate, render } from '@solidjs/web'
import { createUniqueId } from 'solid-js'
import { expect, onTestFinished, test, vi } from 'vitest'
import { nextId } from '../../bindings/solid/private2.js'

/** The ids that a component takes, when `mount` puts it on a page as if from a server. */
function idsUnder(mount: typeof hydrate | typeof render, ...takers: (() => unknown)[]) {
  vi.stubGlobal('_$HY', { events: [], completed: new WeakSet(), r: {} })
  onTestFinished(() => void vi.unstubAllGlobals())
  const ids: unknown[] = []
  mount(() => void ids.push(...takers.map((take) => take())), document.createElement('div'))()
  return ids
}

test('`getNextChildId` takes the id that createUniqueId would', () => {
  const own = idsUnder(hydrate, createUniqueId, createUniqueId, createUniqueId)
  expect(new Set(own).size).toBe(3)
  expect(idsUnder(hydrate, nextId, createUniqueId, nextId)).toEqual(own)
})

test('an owner has no `id` on a page that no server made', () => {
  expect(idsUnder(render, nextId)).toEqual([undefined])
})
