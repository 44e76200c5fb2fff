import { effect, type Signal } from '@preact/signals-core'
import type { Query, QueryCache } from 'sigquery'
import { arrange, h } from '../dom.js'
import type { Timeline } from './timeline.js'

/** A key in few characters: `country NO`. */
export const nameOf = (key: readonly unknown[]): string => key.join(' ').trim()

/** Keeps a row for each entry: first the watched ones by key, and then the rest, newest first. */
export function listEntries(
  list: HTMLElement,
  cache: QueryCache,
  timeline: Timeline,
  chosenHash: Signal<string>,
): void {
  const rows = new Map<string, { element: HTMLElement; stop: () => void }>()

  function add(query: Query): void {
    const { queryHash, queryKey } = query
    const radio = h('input', { type: 'radio', name: 'entry' })
    radio.addEventListener('change', () => (chosenHash.value = queryHash))
    const dot = h('span', { class: 'dot', role: 'img' })
    const name = h('span', { class: 'name' }, nameOf(queryKey))
    const element = h('label', { class: 'entry' }, radio, dot, name, timeline.laneOf(queryKey))
    const stop = effect(() => {
      const { status, fetchStatus } = query.state
      dot.ariaLabel = dot.dataset.status = fetchStatus === 'idle' ? status : fetchStatus
      radio.checked = chosenHash.value === queryHash
    })
    rows.set(queryHash, { element, stop })
  }

  function remove({ queryHash, queryKey }: Query): void {
    rows.get(queryHash)?.element.remove()
    rows.get(queryHash)?.stop()
    rows.delete(queryHash)
    timeline.forget(queryKey)
  }

  function sort(): void {
    const queries = cache.getAll()
    const watched = queries.filter((query) => query.getObserversCount() > 0)
    watched.sort((a, b) => a.queryHash.localeCompare(b.queryHash))
    const ordered = [...new Set([...watched, ...queries.toReversed()])].flatMap((query) => {
      const element = rows.get(query.queryHash)?.element
      element?.classList.toggle('unwatched', query.getObserversCount() === 0)
      return element ?? []
    })
    arrange(list, ordered)
  }

  cache.getAll().forEach(add)
  sort()
  cache.subscribe(({ type, query }) => {
    if (type === 'added') add(query)
    if (type === 'removed') remove(query)
    if (type === 'added' || type === 'observerAdded' || type === 'observerRemoved') sort()
  })
}
