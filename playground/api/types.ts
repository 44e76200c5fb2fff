// The API's bodies. Pages may import this file: it has nothing of Node's.

/** A country as a list shows it. */
interface CountrySummary {
  /** ISO 3166-1 alpha-2, such as `NO`. */
  code: string
  name: string
  flag: string
  continent: string
  favourite: boolean
}

/** `GET /api/countries/:code` */
export interface Country extends CountrySummary {
  nativeName: string
  /** Empty for a territory that has none. */
  capital: string
  languages: string[]
  currencies: string[]
  callingCodes: number[]
}

/** `GET /api/countries?search=&cursor=&limit=`, in order of name. */
export interface CountryPage {
  items: CountrySummary[]
  /** How many countries match, over all pages. */
  total: number
  nextCursor: string | null
}

/** `GET /api/notes?code=` gives a list of these, oldest first. */
export interface Note {
  id: string
  code: string
  text: string
}

/** One change to the favourites or the notes. */
export type Edit =
  | { type: 'favourite'; code: string; favourite: boolean }
  | { type: 'add-note'; note: Note }
  | { type: 'reword-note'; id: string; text: string }
  | { type: 'remove-note'; id: string }

/** `GET /api/control/edits` gives a list of these, in the order they were applied. */
export type AppliedEdit = Edit & { idempotencyKey: string | null }

/** `GET /api/visitors`: a made-up figure that differs with each reading. */
export interface Visitors {
  count: number
  reading: number
}

/** One event of `GET /api/arrivals`: a made-up traveller reaches a country. */
export interface Arrival {
  id: number
  country: Omit<CountrySummary, 'favourite'>
}

/** How badly the API behaves. `GET` and `PATCH /api/control/settings`. */
export interface Settings {
  /** Milliseconds before a request is handled. */
  latency: number
  /** The share of requests answered with 503. Half of the failing writes are applied first. */
  failureRate: number
  /** The share of requests answered with 429. */
  rateLimitRate: number
  /** The seconds in a 429's `Retry-After`. */
  retryAfter: number
  /** Milliseconds between the events of a stream that opens from now on. */
  streamInterval: number
  /** Setting it restarts the sequence of failures. */
  seed: number
}

/** `GET /api/control/requests`: counts by method and path, such as `GET /api/countries/NO`. */
export type RequestCounts = Record<string, number>

/** The body of every 4xx and 5xx. */
export interface Problem {
  error: string
}
