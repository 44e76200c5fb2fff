// Random programs, as plain data. A seed decides everything.

/** A stream of choices from a seed (mulberry32). */
export function dice(seed: number) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0
    let bits = Math.imul(seed ^ (seed >>> 15), seed | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  const below = (limit: number) => Math.floor(next() * limit)
  return {
    below,
    chance: (odds: number) => next() < odds,
    pick: <T>(...choices: T[]) => choices[below(choices.length)],
  }
}

/** The last key holds pages. */
export const KEYS = [['a', 1], ['a', 2], ['b'], ['pages']]
export const PAGED = 3

// Durations are large and odd, so that unrelated timers hardly ever fall on one millisecond.
const OPTIONS = {
  enabled: [false, false, true, 'untilData'],
  staleTime: [0, 30_011, 400_009, Infinity, 'static'],
  gcTime: [0, 50_021, Infinity],
  retry: [false, 1, 2],
  retryDelay: [7_001, 23_003],
  retryOnMount: [false],
  refetchOnMount: [false, 'always'],
  refetchOnWindowFocus: [false, 'always'],
  refetchOnReconnect: [false, 'always'],
  refetchInterval: [61_001, 97_003],
  refetchIntervalInBackground: [true],
  networkMode: ['always', 'offlineFirst'],
  initialData: [true],
  initialDataUpdatedAt: [1],
  placeholderData: ['fixed', 'previous'],
  select: ['wrap', 'constant'],
  structuralSharing: [false],
  notifyOnChangeProps: [['data'], ['isFetching', 'error'], 'all'],
  maxPages: [2],
  takesSignal: [true],
}

const STEPS = {
  subscribe: 6,
  unsubscribe: 3,
  setOptions: 4,
  preview: 1,
  refetch: 2,
  fetchPage: 2,
  setList: 2,
  toggleList: 1,
  write: 2,
  fetchQuery: 2,
  ensureQueryData: 1,
  invalidateQueries: 3,
  refetchQueries: 1,
  cancelQueries: 2,
  resetQueries: 1,
  removeQueries: 1,
  mutate: 3,
  toggleMutation: 1,
  resetMutation: 1,
  toggleFocus: 2,
  toggleOnline: 2,
  sleep: 1,
  setClockBack: 1,
  wait: 8,
}

const HOST_EVENTS = ['toggleFocus', 'toggleOnline']

export function generate(seed: number) {
  const { below, chance, pick } = dice(seed)
  // Each program leaves out some of everything, so that what remains meets often.
  const options = Object.entries(OPTIONS).filter(() => chance(0.35))
  const steps = Object.entries(STEPS)
    .filter(([name]) => name === 'subscribe' || name === 'wait' || chance(0.5))
    .flatMap(([name, weight]) => Array<string>(weight).fill(name))

  const isInLine = [chance(0.5), chance(0.5)]

  const queryOptions = (key: number, reader: number) => {
    const chosen: Record<string, any> = Object.fromEntries(
      options.filter(() => chance(0.5)).map(([name, values]) => [name, pick<unknown>(...values)]),
    )
    if (chosen.refetchInterval) chosen.refetchInterval += reader * 1_013
    return { key, ...chosen, ...(key === PAGED && { takesSignal: seed % 3 === 0 }) }
  }
  const filters = () => ({
    ...pick({}, { queryKey: ['a'] }, { queryKey: pick(...KEYS), exact: chance(0.5) }),
    ...(chance(0.2) && pick<object>({ type: pick('active', 'inactive') }, { fetchStatus: 'idle' })),
  })
  const step = (type: string) => {
    const slot = below(4)
    const key = slot === PAGED ? PAGED : below(PAGED)
    return {
      type,
      slot,
      options: queryOptions(key, slot),
      list: Array.from({ length: below(4) }, (_, place) => queryOptions(below(PAGED), 4 + place)),
      filters: filters(),
      flag: chance(0.7),
      refetchType: pick(undefined, undefined, undefined, 'all', 'none'),
      mutation: {
        ...(isInLine[slot % 2] && { scope: { id: 'line' } }),
        ...(chance(0.3) && { retry: 1, retryDelay: 11_003 }),
        ...(chance(0.2) && { networkMode: pick('always', 'offlineFirst') }),
        ...(chance(0.3) && { mutationKey: [pick('m', 'n')] }),
        ...(chance(0.3) && { gcTime: 40_009 }),
      },
      time: pick(3_000, 20_000, 120_000, 400_000) + below(1_000),
      /** Otherwise the next step comes in the same tick. But a cancellation is there to be
       * awaited, and the host's events come in ticks of their own. */
      yields: chance(0.75) || ['cancelQueries', ...HOST_EVENTS].includes(type),
    }
  }
  const failureRate = pick(0, 0.2, 0.6)
  const program = Array.from({ length: 8 + below(25) }, () => step(pick(...steps)))
  for (const [index, next] of program.slice(1).entries()) {
    program[index].yields ||= HOST_EVENTS.includes(next.type)
  }
  return { seed, failureRate, steps: program }
}

export type Program = ReturnType<typeof generate>
export type Step = Program['steps'][number]
