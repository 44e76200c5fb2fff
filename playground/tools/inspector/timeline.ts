import type { Deadline, QueryClient, QueryKey } from 'sigquery'
import { h } from '../dom.js'
import { laneName, recordHistory, type Span } from './history.js'

/** Milliseconds on show, to either side of now. */
const REACH = 10_000
const FRAME = 100

interface Lane {
  element: HTMLElement
  spans: Span[]
}

/** A lane for each entry, with its requests to the left of now and its deadlines to the right. */
export class Timeline {
  readonly #client: QueryClient
  readonly #lanes = new Map<string, Lane>()

  constructor(client: QueryClient) {
    this.#client = client
    recordHistory(client, (name, span) => this.#lanes.get(name)?.spans.push(span))
    setInterval(() => this.#draw(), FRAME)
  }

  /** Starts the lane of a query, or that of the mutations. */
  laneOf(key: QueryKey | undefined): HTMLElement {
    const element = h('span', { class: 'lane', 'aria-hidden': 'true' })
    this.#lanes.set(laneName(key), { element, spans: [] })
    return element
  }

  forget(key: QueryKey): void {
    this.#lanes.delete(laneName(key))
  }

  #draw(): void {
    const now = Date.now()
    const deadlines = Map.groupBy(this.#client.getDeadlines(), ({ queryKey }) => laneName(queryKey))
    for (const [name, lane] of this.#lanes) {
      lane.spans = lane.spans.filter(({ end = now }) => end > now - REACH)
      lane.element.replaceChildren(
        ...lane.spans.map((span) => drawSpan(span, now)),
        ...drawDeadlines(deadlines.get(name) ?? [], now),
      )
    }
  }
}

/** Where a time is along a lane, from 0 to 100. */
const place = (time: number, now: number) =>
  Math.min(Math.max(50 + (50 * (time - now)) / REACH, 0), 100)

function drawSpan({ kind, start, end }: Span, now: number): HTMLElement {
  const [from, to] = [place(start, now), place(end ?? now, now)]
  return h('i', { 'data-status': kind, style: `left: ${from}%; width: ${to - from}%` })
}

/** Draws the soonest of each kind. Those out of reach line up at the lane's end. */
function drawDeadlines(deadlines: Deadline[], now: number): HTMLElement[] {
  const later = h('span', { class: 'later' })
  const elements: HTMLElement[] = [later]
  for (const deadline of deadlines) {
    const { kind, at } = deadline
    if (deadlines.find((other) => other.kind === kind) !== deadline) continue
    const label = h('b', { 'data-kind': kind }, `${kind} ${describeWait(at - now)}`)
    const left = place(at, now)
    if (left === 100) later.append(label)
    else {
      label.className = left > 70 ? 'before' : 'after'
      label.style.left = `${left}%`
      elements.push(label)
    }
  }
  return elements
}

function describeWait(milliseconds: number): string {
  const seconds = Math.max(Math.ceil(milliseconds / 1000), 0)
  return seconds > 60 ? `${Math.round(seconds / 60)}m` : `${seconds}s`
}
