import type * as Sigquery from 'sigquery'

type Library = typeof Sigquery
type Stop = () => void
export type Options = Sigquery.QueryObserverOptions<any, Error, any>
export type Client = Sigquery.QueryClient

/** A way of reading queries. Every workload is written once, against this. */
export interface Side {
  createClient(): Client
  /** Calls `show` with the data now, and whenever it changes. */
  watch(client: Client, options: Options, show: (data: any) => void): Stop
  /** The same for a reader that looks at `isPending` and `isError` first, as a component does. */
  watchStatus(client: Client, options: Options, show: (data: any) => void): Stop
  /** Calls `show` with the results whenever the data of one of them changes. */
  watchList(client: Client, queries: Options[], show: (results: { data: any }[]) => void): Stop
}

/** Without this, neither library would set its timers in Node. */
function clientsOf({ environmentManager, QueryClient }: Library): Side['createClient'] {
  environmentManager.setIsServer(() => false)
  return () => new QueryClient()
}

async function handles(): Promise<Side> {
  const { effect } = await import('@preact/signals-core')
  const library = await import('sigquery')
  const { createQuery, createQueries } = library
  return {
    createClient: clientsOf(library),
    watch(client, options, show) {
      const query = createQuery(client, options)
      return effect(() => show(query.data.value))
    },
    watchStatus(client, options, show) {
      const query = createQuery(client, options)
      return effect(() =>
        show(query.isPending.value || query.isError.value ? undefined : query.data.value),
      )
    },
    watchList(client, queries, show) {
      const results = createQueries(client, { queries })
      return effect(() => show(results.value))
    },
  }
}

function observers(library: Library): Side {
  const { QueryObserver, QueriesObserver } = library
  const DATA_ONLY: Options['notifyOnChangeProps'] = ['data']
  const STATUS: Options['notifyOnChangeProps'] = ['isPending', 'isError', 'data']
  // The options are changed in place, since a copy would be charged to the library.
  const forData = (options: Options): Options => {
    options.notifyOnChangeProps = DATA_ONLY
    return options
  }
  return {
    createClient: clientsOf(library),
    watch(client, options, show) {
      const observer = new QueryObserver(client, forData(options))
      show(observer.getCurrentResult().data)
      return observer.subscribe((result) => show(result.data))
    },
    watchStatus(client, options, show) {
      options.notifyOnChangeProps = STATUS
      const observer = new QueryObserver(client, options)
      const read = ({ isPending, isError, data }: Sigquery.QueryObserverResult): void =>
        show(isPending || isError ? undefined : data)
      read(observer.getCurrentResult())
      return observer.subscribe(read)
    },
    watchList: (client, queries, show) =>
      new QueriesObserver(client, queries.map(forData)).subscribe(show),
  }
}

/** Each loads its library on demand, so that a process holds one of them only. */
export const sides = {
  handles,
  observers: async () => observers(await import('sigquery')),
  peer: async () => observers((await import('@tanstack/query-core')) as unknown as Library),
}

export type SideName = keyof typeof sides
