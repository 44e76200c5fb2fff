import { computed, type ReadonlySignal } from '@preact/signals-core'
import { replaceEqualDeep, type Query } from 'sigquery'
import {
  selectCount,
  selectDestination,
  selectFacts,
  selectHeading,
  selectNotes,
  selectRows,
  selectTotal,
} from '../../data/selectors.js'
import { h } from '../dom.js'
import { flash } from '../flashes.js'
import { nameOf } from './entries.js'

/** Each takes the data of its own query, and some the chosen country's code too. */
type Selector = (data: never, code: string) => unknown

/** The page's selectors, by the first part of the key that they read. */
const selectorsByKey: Record<string, Record<string, Selector>> = {
  countries: { selectRows, selectTotal },
  country: { selectHeading, selectFacts },
  notes: { selectNotes },
  visitors: { selectCount },
  arrivals: { selectDestination },
}

/**
 * Draws an entry's signals, and what is computed from each. A node lights up when its signal wakes
 * it. Returns a function that stops the nodes.
 */
export function drawGraph(
  figure: HTMLElement,
  query: Query | undefined,
  code: ReadonlySignal<string>,
): (() => void) | undefined {
  if (!query) return void figure.replaceChildren(h('p', { class: 'empty' }, 'Choose an entry.'))

  const stops: (() => void)[] = []
  function node(name: string, signal: ReadonlySignal<unknown>): HTMLElement {
    const value = h('code')
    const element = h('div', { class: 'node', 'data-node': name }, h('b', {}, name), value)
    stops.push(
      signal.subscribe((next) => {
        if (value.textContent) flash(element)
        value.textContent = preview(next)
      }),
    )
    return element
  }

  const data = computed(() => query.state.data)
  const error = computed(() => query.state.error)
  const fetchStatus = computed(() => query.state.fetchStatus)
  const message = computed(() => error.value?.message)
  const isFetching = computed(() => fetchStatus.value === 'fetching')
  const selectors = Object.entries(selectorsByKey[String(query.queryKey[0])] ?? {})
  const selections = selectors.map(([name, select]) => node(name, selection(data, select, code)))

  figure.replaceChildren(
    h('figcaption', {}, nameOf(query.queryKey)),
    branch(node('data', data), selections),
    branch(node('error', error), [node('message', message)]),
    branch(node('fetchStatus', fetchStatus), [node('isFetching', isFetching)]),
  )
  return () => stops.forEach((stop) => stop())
}

/** As `query.select` is, but without being one of the entry's readers. */
function selection(data: ReadonlySignal<unknown>, select: Selector, code: ReadonlySignal<string>) {
  let last: unknown
  return computed(() => {
    if (data.value === undefined) return undefined
    return (last = replaceEqualDeep(last, select(data.value as never, code.value)))
  })
}

function branch(source: HTMLElement, readers: HTMLElement[]): HTMLElement {
  return h('div', { class: 'branch' }, source, h('div', { class: 'readers' }, ...readers))
}

function preview(value: unknown): string {
  if (value instanceof Error) return value.name
  if (Array.isArray(value)) return value.length === 1 ? '[1 item]' : `[${value.length} items]`
  return (JSON.stringify(value) ?? 'undefined').slice(0, 80)
}
