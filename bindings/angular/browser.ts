// The browser's half of server rendering: it takes up a page's data, and decides when to ask again.
import { ApplicationRef, inject, TransferState } from '@angular/core'
import { ask, soon, wantsRefetch, type QueryReader } from '../../core/hosting/index.js'
import { hydrate, type DehydratedQuery, type Query, type QueryClient } from '../../core/index.js'
import { decode, keyOf, RENDERED_AT } from './wire.js'

/** A page that is older was prerendered or cached, maybe for another visitor. */
const MOMENTS = 30_000

/** Fills `client` with what the server sent under `id`. */
export function receive(client: QueryClient, id: string): void {
  const page = inject(TransferState)
  const queries = decode(page.get(keyOf(id), [])) as DehydratedQuery[]
  if (queries.length === 0) return
  page.remove(keyOf(id))
  hydrate(client, { queries })

  const entries = new Set(queries.map(({ queryHash }) => client.getQueryCache().get(queryHash)!))
  // A page from the future means that a clock is wrong, and then its age is unknown.
  const isOld = Math.abs(Date.now() - page.get(RENDERED_AT, 0)) > MOMENTS
  keepUntilRead(client, new Set(entries))

  // A fetch would make the first render differ from the server's.
  const stopVouching = client.vouch.plug((query) => entries.has(query))
  const application = inject(ApplicationRef)
  // Not at once: while its providers are being made, an application has no pending work yet.
  soon(async () => {
    await application.whenStable()
    // `HttpClient`'s transfer cache ends at this point too. Before that, it would answer.
    soon(() => {
      stopVouching()
      for (const query of entries) makeUpForMount(query, isOld)
    })
  })
}

/** A block that hydrates on interaction needs its data whenever that comes. */
function keepUntilRead(client: QueryClient, unread: Set<Query>): void {
  client.keep.plug((query) => unread.has(query))
  const stop = client.getQueryCache().subscribe(({ type, query }) => {
    if (type === 'observerAdded' || type === 'removed') unread.delete(query)
    if (unread.size === 0) stop()
  })
}

/** Starts the fetch that a reader went without. For a new page, only `'always'` is owed one. */
function makeUpForMount(query: Query, isOld: boolean): void {
  const isOwed = ({ options }: QueryReader): boolean =>
    (isOld || ask(options.refetchOnMount, query) === 'always') &&
    wantsRefetch('refetchOnMount', options, query)
  const reader = query.readers.find(isOwed)
  if (reader && !query.fetcher.endedAt) query.fetcher.start(reader.options)
}
