// What a program runs in: one library's client, a seeded server, and a log of all that shows.
import { createClock, timeoutProvider } from './clock.js'
import { dice, KEYS, PAGED, type Program } from './program.js'

const FUNCTIONS = {
  untilData: (query) => query.state.data === undefined,
  wrap: (data) => ({ wrapped: data }),
  constant: () => 'constant',
  previous: (previous) => previous,
}

const show = (value: unknown) =>
  JSON.stringify(value, (_name, part) => {
    if (part instanceof Error) return part.message
    const isRecord = part && typeof part === 'object' && !Array.isArray(part)
    return isRecord ? Object.fromEntries(Object.entries(part).sort()) : part
  })

export const dataFor = (key: number, text: string) =>
  key === PAGED ? { pages: [text], pageParams: [0] } : { text }

export function createWorld(library, program: Program) {
  const clock = createClock()
  const lines: string[] = []
  const format = (subject: string, parts: unknown[]) =>
    `${clock.now} ${subject} ${parts.map(show).join(' ')}`
  const log = (subject: string, ...parts: unknown[]) => void lines.push(format(subject, parts))

  // How many microtasks a thing takes is nobody's contract. So the requests and the settled
  // promises of a stretch of time are compared by their times, and not by their places in the log.
  const later: string[] = []
  let isPassing = false
  const logLater = (subject: string, ...parts: unknown[]) =>
    void (isPassing ? later : lines).push(format(subject, parts))
  async function pass(time: number) {
    isPassing = true
    await clock.advance(time)
    isPassing = false
    lines.push(...later.splice(0).sort())
  }

  const logger =
    (subject: string, count: number) =>
    (...args) =>
      log(subject, ...args.slice(0, count))

  /** The nth request for a subject takes the same time, and ends the same way, for both. */
  const counts = new Map<number, number>()
  function serve(subject: number, answer: (version: number) => unknown) {
    const count = (counts.get(subject) ?? 0) + 1
    counts.set(subject, count)
    const { below, chance } = dice(program.seed * 7919 + subject * 104_729 + count)
    return new Promise((resolve, reject) => {
      const end = () =>
        chance(program.failureRate)
          ? reject(new Error(`failure ${count}`))
          : resolve(answer(count >> 1))
      clock.setTimeout(end, 1_000 + below(30_000))
    })
  }

  const queryFn = (takesSignal: boolean) => (context) => {
    const { queryKey, pageParam, direction } = context
    const key = KEYS.findIndex((known) => show(known) === show(queryKey))
    logLater('request', queryKey, pageParam, direction)
    if (takesSignal) context.signal.addEventListener('abort', () => log('abort', queryKey))
    return serve(key, (version) =>
      key === PAGED ? `page ${pageParam} v${version}` : { text: `${queryKey} v${version}` },
    )
  }
  const queryFns = [queryFn(false), queryFn(true)]
  const paging = {
    initialPageParam: 0,
    getNextPageParam: (_page, _pages, param) => (param < 3 ? param + 1 : undefined),
    getPreviousPageParam: (_page, _pages, param) => (param > -2 ? param - 1 : null),
  }
  const placeholders = KEYS.map((_, key) => dataFor(key, 'placeholder'))

  function queryOptions({ key, takesSignal = false, ...chosen }) {
    const options: any = { queryKey: KEYS[key], queryFn: queryFns[+takesSignal] }
    for (const [name, value] of Object.entries(chosen)) {
      options[name] = typeof value === 'string' && value in FUNCTIONS ? FUNCTIONS[value] : value
    }
    if (options.initialData) options.initialData = dataFor(key, 'initial')
    if (options.placeholderData === 'fixed') options.placeholderData = placeholders[key]
    return key === PAGED ? { ...options, ...paging } : options
  }

  const mutationCallbacks = (level: string) => ({
    onSuccess: logger(`${level}.onSuccess`, 3),
    onError: logger(`${level}.onError`, 3),
    onSettled: logger(`${level}.onSettled`, 4),
  })
  const mutationOptions = {
    ...mutationCallbacks('options'),
    onMutate(variables) {
      log('options.onMutate', variables)
      return variables % 2 ? `prepared ${variables}` : undefined
    },
    mutationFn(variables) {
      logLater('send', variables)
      return serve(100 + variables, () => `saved ${variables}`)
    },
  }

  library.environmentManager.setIsServer(() => false)
  library.timeoutManager.setTimeoutProvider(timeoutProvider)
  library.focusManager.setFocused(true)
  library.onlineManager.setOnline(true)
  const client = new library.QueryClient({
    defaultOptions: { queries: { queryFn: queryFns[0] } },
    queryCache: new library.QueryCache({
      onSuccess: (data, query) => log('queries.onSuccess', query.queryKey, data),
      onError: (error, query) => log('queries.onError', query.queryKey, error),
      onSettled: (data, error, query) => log('queries.onSettled', query.queryKey, data, error),
    }),
    mutationCache: new library.MutationCache({
      ...mutationCallbacks('mutations'),
      ...(program.seed % 2 && { onMutate: logger('mutations.onMutate', 1) }),
    }),
  })
  client.setQueryDefaults(KEYS[PAGED], { _type: 'infinite', ...paging })
  client.mount()
  client.getQueryCache().subscribe(({ type, query, action }) => {
    log(type, query.queryKey, action?.type, action && query.state)
  })
  client.getMutationCache().subscribe(({ type, mutation, action }) => {
    log(`mutation.${type}`, mutation?.mutationId, action?.type, action && mutation.state)
  })

  return {
    library,
    client,
    clock,
    lines,
    log,
    logLater,
    pass,
    queryOptions,
    mutationOptions,
    mutationCallbacks,
  }
}
