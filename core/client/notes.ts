// Joins two parts that stand beside the core, so that neither has to ship the other.
import { Point } from '../base/point.js'
import type { QueryClient } from './query-client.js'

/** Has a note about something that no entry's data tells passed to the client's other tabs. */
export const sendNote = /* @__PURE__ */ new Point<[client: QueryClient, note: unknown]>()

/** Told of a note from another tab of the client, in a transaction. */
export const hearNote = /* @__PURE__ */ new Point<[client: QueryClient, note: unknown]>()
