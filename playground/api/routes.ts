import { randomUUID } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { Conditions } from './conditions.js'
import { arrival, findCountry, listCountries } from './countries.js'
import { HttpError, expectText } from './http.js'
import { Notebook } from './notebook.js'
import type { Country, RequestCounts, Settings, Visitors } from './types.js'

/** Everything that the API remembers. */
export interface State {
  conditions: Conditions
  notebook: Notebook
  requests: RequestCounts
  readings: number
}

/** The state at the start, and after a reset. */
export function createState(settings: Partial<Settings>): State {
  const conditions = new Conditions()
  conditions.change(settings)
  return { conditions, notebook: new Notebook(), requests: {}, readings: 0 }
}

/** One request, as a route sees it. */
interface Call {
  state: State
  /** The last part of the path, in a route that ends in `:id`. */
  id: string
  query: URLSearchParams
  body: Record<string, unknown>
  idempotencyKey: string | null
  reset: () => void
}

/** An answer that keeps the response open and writes an event at each interval. */
export class EventStream {
  constructor(
    readonly interval: number,
    readonly eventAt: (id: number) => unknown,
  ) {}

  pipe(response: ServerResponse) {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' })
    let id = 0
    const send = () => response.write(`data: ${JSON.stringify(this.eventAt(++id))}\n\n`)
    const timer = setInterval(send, this.interval)
    response.on('close', () => clearInterval(timer))
    send()
  }
}

const setFavourite =
  (favourite: boolean) =>
  ({ state, id, idempotencyKey }: Call) => {
    const { code } = findCountry(id)
    state.notebook.apply({ type: 'favourite', code, favourite }, idempotencyKey)
    return { code, favourite }
  }

/** Handlers by path and method. Each returns the body of a 200, or throws an `HttpError`. */
const routes: Record<string, Record<string, (call: Call) => unknown>> = {
  '/api/countries': { GET: ({ state, query }) => listCountries(query, state.notebook.favourites) },
  '/api/countries/:id': {
    GET: ({ state, id }): Country => ({
      ...findCountry(id),
      favourite: state.notebook.favourites.has(id),
    }),
  },

  '/api/favourites': { GET: ({ state }) => [...state.notebook.favourites].sort() },
  '/api/favourites/:id': { PUT: setFavourite(true), DELETE: setFavourite(false) },

  '/api/notes': {
    GET({ state, query }) {
      const notes = [...state.notebook.notes.values()]
      const code = query.get('code')
      if (code === null) return notes
      const country = findCountry(code)
      return notes.filter((note) => note.code === country.code)
    },
    POST({ state, body, idempotencyKey }) {
      // A caller may choose the id. Otherwise a repeat must get the one that the first try got.
      const id = expectText('id', body.id ?? idempotencyKey ?? randomUUID(), 200)
      const { code } = findCountry(expectText('code', body.code, 2))
      const note = { id, code, text: expectText('text', body.text, 500) }
      state.notebook.apply({ type: 'add-note', note }, idempotencyKey)
      return note
    },
  },
  '/api/notes/:id': {
    PATCH({ state, id, body, idempotencyKey }) {
      const text = expectText('text', body.text, 500)
      state.notebook.apply({ type: 'reword-note', id, text }, idempotencyKey)
      return { id, text }
    },
    DELETE({ state, id, idempotencyKey }) {
      state.notebook.apply({ type: 'remove-note', id: expectText('id', id, 200) }, idempotencyKey)
      return { id }
    },
  },

  '/api/visitors': {
    GET({ state }): Visitors {
      const reading = ++state.readings
      return { count: 1000 + ((reading * 37) % 200), reading }
    },
  },
  '/api/arrivals': {
    GET: ({ state }) => new EventStream(state.conditions.settings.streamInterval, arrival),
  },

  '/api/control/settings': {
    GET: ({ state }) => state.conditions.settings,
    PATCH: ({ state, body }) => state.conditions.change(body),
  },
  '/api/control/requests': { GET: ({ state }) => state.requests },
  '/api/control/edits': { GET: ({ state }) => state.notebook.edits },
  '/api/control/reset': {
    POST({ reset }) {
      reset()
      return {}
    },
  },
}

/** The handler for a request, or a 404 or 405. */
export function findRoute(method: string, path: string) {
  const cut = path.lastIndexOf('/') + 1
  const methods = routes[path] ?? routes[`${path.slice(0, cut)}:id`]
  if (!methods) throw new HttpError(404, `There is nothing at ${path}.`)
  const handler = methods[method]
  if (!handler) {
    const allowed = Object.keys(methods).join(', ')
    throw new HttpError(405, `${path} takes ${allowed}, not ${method}.`, { Allow: allowed })
  }
  try {
    return { handler, id: decodeURIComponent(path.slice(cut)) }
  } catch {
    throw new HttpError(400, 'The path has a broken percent escape.')
  }
}
