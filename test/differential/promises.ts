// The situations in which sigquery differs on purpose, by the numbers in docs/promises.md.
// They are recognised on TanStack's side alone, so no fault of ours can excuse itself.
import { KEYS, type Step } from './program.js'

export const PROMISE = 'PROMISE'

/** Marks each step in which the program comes to one of those situations. */
export function watchForPromises({ client, lines, library, observers, observersOf }) {
  const cache = client.getQueryCache()
  let stepStart = 0
  const note = (promise: number | string) => lines.splice(stepStart, 0, `${PROMISE} ${promise}`)
  const isBusy = (query) => query.state.fetchStatus !== 'idle'
  const polls = (query) => query.observers.some(({ options }) => options.refetchInterval)

  const awaitsStaleness = (observer) =>
    Number.isFinite(observer.options.staleTime) && !observer.getCurrentResult().isStale

  /** Invalidated, and not yet fetched whole since. */
  const invalid = new Set()
  /** The queries that each unsettled call waits for. */
  const calls = new Set<unknown[]>()
  let busyBefore: unknown[] = []
  let matched: any[] = []
  let started = new Set()
  let refetchesPages
  let earlier = new Map()

  cache.subscribe(({ type, query, action, observer }) => {
    if (type === 'removed') {
      const isObserved = observers.some((each) => each.getCurrentQuery() === query)
      if (query.getObserversCount() > 0 || (isObserved && isBusy(query))) note(4)
    }
    // Their refetch of many pages goes on asking for more after it has been dropped.
    const isDropped =
      type === 'removed' ||
      action?.type === 'fetch' ||
      action?.type === 'setState' ||
      action?.error?.message === 'CancelledError'
    if (isDropped && refetchesPages === query) note('dropped pages')
    if (action && !action.manual && action.type !== 'invalidate') {
      const isMany = query.state.data?.pages?.length > 1 && !query.state.fetchMeta
      if (query.queryType && (action.type === 'fetch' || !isBusy(query))) {
        refetchesPages = isMany && isBusy(query) ? query : undefined
      }
    }
    if (type === 'observerRemoved' && query.getObserversCount() === 0) {
      if (busyBefore.includes(query) && [...calls].flat().includes(query)) note(5)
    }
    if (type === 'observerOptionsUpdated' && earlier.has(observer)) {
      const { refetchInterval, select, staleTime } = earlier.get(observer)
      // Of those that turn stale together, theirs hear in the order in which they last set a timer.
      const isTwin = (other) =>
        other !== observer && other.options.staleTime === observer.options.staleTime
      const isRetimed =
        staleTime !== observer.options.staleTime && Number.isFinite(observer.options.staleTime)
      if (isRetimed && query.observers.some(isTwin)) note('stale together')
      if (refetchInterval && observer.options.refetchInterval !== refetchInterval) note(6)
      // Their placeholder stays as the old `select` made it.
      if (observer.options.select !== select && observer.getCurrentResult().isPlaceholderData)
        note(8)
    }
    const resumes =
      observer?.options?.refetchIntervalInBackground && query.state.fetchStatus === 'paused'
    if (resumes && !library.focusManager.isFocused()) note(6)
    if (type !== 'updated') return
    const { fetchMeta } = query.state
    if (action.type === 'fetch') started.add(query)
    const isReaders = query.observers.some(
      ({ options }) => options.queryFn === query.options.queryFn,
    )
    if (isBusy(query) && query.getObserversCount() > 0 && !isReaders) note(11)
    if (action.type === 'fetch' && fetchMeta && invalid.has(query)) note(1)
    if (action.type === 'success' && !action.manual && !fetchMeta) invalid.delete(query)
    // Cancelling takes their entry back to before its `initialData`.
    if (action.type === 'setState' && action.state.data !== undefined && isBusy(query)) note(8)
    if (action.manual && fetchMeta && isBusy(query)) note(2)
    const isWrite = action.manual || action.type === 'invalidate' || action.type === 'setState'
    if (isWrite && !isBusy(query) && polls(query)) note(6)
    if (action.type === 'pause' && !library.focusManager.isFocused()) {
      if (query.observers.some(({ options }) => options.refetchIntervalInBackground)) note(6)
    }
  })

  // After a focus or a reconnect, their queries wait even for a mutation that has paused once more.
  const resuming = new Set()
  const resume = client.resumePausedMutations.bind(client)
  client.resumePausedMutations = () => {
    const resumed = resume()
    resuming.add(resumed)
    void resumed.then(() => resuming.delete(resumed))
    return resumed
  }
  client.getMutationCache().subscribe(({ action, mutation }) => {
    if (action?.type === 'pause' && mutation.state.failureCount > 0 && resuming.size > 0) note(12)
  })

  return {
    before(step: Step) {
      stepStart = lines.length
      started = new Set()
      busyBefore = cache.getAll().filter(isBusy)
      matched = cache.findAll(
        step.type.endsWith('Queries') ? step.filters : { queryKey: KEYS[step.options.key] },
      )
      const acting = observersOf(step)
      earlier = new Map(acting.map((each) => [each, each.options]))
      const entries = acting.map((each) => each.getCurrentQuery())
      if (entries.some((query) => cache.get(query.queryHash) !== query)) note(4)
      if (
        step.type === 'fetchPage' &&
        acting[0]?.options._optimisticResults &&
        !acting[0].hasListeners()
      )
        note(8)
      // Their preview goes by the entry's last options, and not by those that it is asked about.
      for (const { state, options } of step.type === 'preview' ? matched : []) {
        const { initialData, networkMode }: any = step.options
        if (state.fetchMeta) note(8)
        if (initialData && state.data === undefined) note(8)
        if (networkMode !== options.networkMode && !library.onlineManager.isOnline()) note(8)
      }
    },
    after(step: Step, returned: unknown) {
      const dated = cache.getAll().filter(({ state }) => state.data !== undefined)
      // Their data from the future stays fresh, and their readers hear of a sleep only by a timer.
      if (
        step.type === 'setClockBack' &&
        dated.some(({ state }) => state.dataUpdatedAt > Date.now())
      )
        note(10)
      if (step.type === 'sleep' || step.type === 'setClockBack') {
        if (dated.some((query) => query.observers.some(awaitsStaleness))) note(10)
      }
      if (step.type === 'invalidateQueries') {
        for (const query of matched) invalid.add(query)
        if (matched.some((query) => busyBefore.includes(query) && !started.has(query))) note(1)
      }
      if (!(returned instanceof Promise) || step.type === 'mutate') return
      const own = observersOf(step).map((each) => each.getCurrentQuery())
      const awaited = [...started, ...(own.length > 0 ? own : matched)].filter(isBusy)
      const end = () => calls.delete(awaited)
      calls.add(awaited)
      returned.then(end, end)
    },
  }
}
