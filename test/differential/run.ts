import { settle } from './clock.js'
import { KEYS, PAGED, type Program, type Step } from './program.js'
import { createWorld, dataFor } from './world.js'

/** Runs `program` on `library`, and gives the log. `watch` may add notes of its own to it. */
export async function run(library, program: Program, watch?) {
  const world = createWorld(library, program)
  const { client, clock, log, queryOptions } = world
  const observers: any[] = []
  const mutators: any[] = []
  const subscriptions = new Map<object, () => void>()
  let list
  let calls = 0

  const observerAt = ({ slot, options }: Step) => {
    const Observer = slot === PAGED ? library.InfiniteQueryObserver : library.QueryObserver
    return (observers[slot] ??= new Observer(client, queryOptions(options)))
  }
  const mutatorAt = ({ slot, mutation }: Step) =>
    (mutators[slot % 2] ??= new library.MutationObserver(client, {
      ...world.mutationOptions,
      ...mutation,
    }))
  const listFor = (step: Step) =>
    (list ??= new library.QueriesObserver(client, step.list.map(queryOptions)))
  const subscribe = (observer, name: string) => {
    if (subscriptions.has(observer)) return
    subscriptions.set(
      observer,
      observer.subscribe((result) => log(`heard by ${name}`, result)),
    )
  }
  const unsubscribe = (observer) => {
    subscriptions.get(observer)?.()
    return subscriptions.delete(observer)
  }
  const toggle = (observer, name: string) => unsubscribe(observer) || subscribe(observer, name)
  const fetchOptions = ({ options }: Step) => {
    const { select: _select, enabled: _enabled, ...rest } = queryOptions(options)
    return rest
  }

  const actions: Record<string, (step: Step) => unknown> = {
    subscribe: (step) => subscribe(observerAt(step), `${step.slot}`),
    unsubscribe: (step) => unsubscribe(observers[step.slot]),
    setOptions: (step) => observerAt(step).setOptions(queryOptions(step.options)),
    // As an adapter renders: first the result that is to be, and then the options.
    preview(step) {
      const observer = observerAt(step)
      const options = client.defaultQueryOptions(queryOptions(step.options))
      options._optimisticResults = 'optimistic'
      log('preview', observer.getOptimisticResult(options))
      observer.setOptions(options)
      subscribe(observer, `${step.slot}`)
    },
    refetch: (step) => observers[step.slot]?.refetch({ cancelRefetch: step.flag }),
    fetchPage: (step) =>
      observers[PAGED]?.[step.slot ? 'fetchNextPage' : 'fetchPreviousPage']({
        cancelRefetch: step.flag,
      }),
    setList: (step) => listFor(step).setQueries(step.list.map(queryOptions)),
    toggleList: (step) => toggle(listFor(step), 'list'),
    write: ({ options: { key } }) => client.setQueryData(KEYS[key], dataFor(key, `write ${calls}`)),
    fetchQuery: (step) =>
      client[step.slot === PAGED ? 'fetchInfiniteQuery' : 'fetchQuery'](fetchOptions(step)),
    ensureQueryData: (step) =>
      client[step.slot === PAGED ? 'ensureInfiniteQueryData' : 'ensureQueryData']({
        ...fetchOptions(step),
        revalidateIfStale: step.flag,
      }),
    invalidateQueries: ({ filters, refetchType, flag }) =>
      client.invalidateQueries({ ...filters, refetchType }, { cancelRefetch: flag }),
    refetchQueries: ({ filters, flag }) => client.refetchQueries(filters, { cancelRefetch: flag }),
    cancelQueries: ({ filters, flag }) => client.cancelQueries(filters, { revert: flag }),
    resetQueries: ({ filters }) => client.resetQueries(filters),
    removeQueries: ({ filters }) => client.removeQueries(filters),
    mutate(step) {
      const mutator = mutatorAt(step)
      if (step.flag) mutator.setOptions({ ...world.mutationOptions, ...step.mutation })
      return mutator.mutate(calls, world.mutationCallbacks('call'))
    },
    toggleMutation: (step) => toggle(mutatorAt(step), `mutator ${step.slot % 2}`),
    resetMutation: (step) => mutatorAt(step).reset(),
    toggleFocus: () => library.focusManager.setFocused(!library.focusManager.isFocused()),
    toggleOnline: () => library.onlineManager.setOnline(!library.onlineManager.isOnline()),
    sleep: ({ time, flag }) => void (clock.moved += flag ? 30 * time : time),
    setClockBack: ({ time }) => void (clock.moved -= time),
    wait: () => {},
  }

  function snapshot() {
    for (const query of client.getQueryCache().getAll()) {
      log('entry', query.queryKey, query.state, query.getObserversCount(), query.isActive())
    }
    for (const observer of [...observers, ...mutators, list]) {
      if (observer) log('result', observer.getCurrentResult())
    }
    log('counts', client.isFetching(), client.isMutating())
  }

  const observersOf = ({ type, slot }: Step) => {
    if (type.endsWith('List')) return list?.getObservers() ?? []
    const actsOnSlot = ['subscribe', 'setOptions', 'preview', 'refetch'].includes(type)
    return [type === 'fetchPage' ? observers[PAGED] : actsOnSlot && observers[slot]].filter(Boolean)
  }
  const watcher = watch?.({ ...world, observersOf, observers })
  const realNow = Date.now
  Date.now = () => clock.now + clock.moved
  performance.now = () => clock.now
  try {
    for (const step of program.steps) {
      const call = ++calls
      log('STEP', call, step.type)
      watcher?.before(step)
      const returned = actions[step.type](step)
      if (returned instanceof Promise) {
        returned.then(
          (value) => world.logLater('resolved', call, value),
          (error) => world.logLater('rejected', call, error),
        )
      }
      watcher?.after(step, returned)
      snapshot()
      if (step.type !== 'wait' && !step.yields) continue
      await world.pass(step.type === 'wait' ? step.time : 1)
      snapshot()
    }
    await world.pass(1)
    return [...world.lines]
  } finally {
    for (const stop of subscriptions.values()) stop()
    client.clear()
    client.unmount()
    await settle()
    Date.now = realNow
    Reflect.deleteProperty(performance, 'now')
  }
}
