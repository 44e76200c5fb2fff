// One random run. The test loads this script anew for each, since a stuck Solid stays stuck.
import { QueryClient, useQuery } from '../../flavour.js'
import { mount, transition, withResources } from '../../runs.js'
import { createSite, textsAt, type Read } from './site.js'
import type { Outcome, Source, Step } from './types.js'

type Ask = (key: string) => Promise<string>

/** A way to read data, with its ways to ask again. */
export interface Data {
  read: Read
  invalidate(): void
  reset(): void
}

function withQueries(ask: Ask): Data {
  const client = new QueryClient({
    defaultOptions: { queries: { retry: false, gcTime: Infinity } },
  })
  return {
    read(key, throwOnError) {
      const query = useQuery(
        () => ({
          queryKey: [key()] as const,
          // Taking the signal has a request aborted when its last reader leaves.
          queryFn: ({ queryKey: [asked], signal: _ }) => ask(asked!),
          enabled: !!key(),
          throwOnError,
        }),
        () => client,
      )
      return () => query.data ?? query.error?.message
    },
    invalidate: () => void client.invalidateQueries(),
    reset: () => void client.resetQueries(),
  }
}

function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel()
  port2.postMessage(0)
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close())
}

export async function run(source: Source, steps: Step[]): Promise<Outcome> {
  const requests: ((succeeds: boolean) => void)[] = []
  const ask: Ask = (key) =>
    new Promise((resolve, reject) =>
      requests.push((succeeds) => (succeeds ? resolve(key) : reject(new Error(`${key} failed`)))),
    )
  const data = source === 'sigquery' ? withQueries(ask) : withResources(ask)
  const site = createSite(data.read)
  const host = document.createElement('div')
  const router = mount(site, host)

  let [path, tab] = ['/', 'x']
  const settle = (pick: number, succeeds: boolean) =>
    requests.splice(pick % (requests.length || 1), 1)[0]?.(succeeds)
  const paths = ['/', '/users', '/users/1', '/users/2', '/users/3', '/posts/1', '/posts/2']
  const tabs = ['x', 'y', 'z']
  const actions: Record<Step['action'], (pick: number) => void> = {
    navigate: (pick) => router.navigate((path = paths[pick % paths.length]!)),
    transition: (pick) => transition(() => site.setTab((tab = tabs[pick % tabs.length]!))),
    write: (pick) => site.setTab((tab = `plain${pick}`)),
    answer: (pick) => settle(pick, true),
    fail: (pick) => settle(pick, false),
    invalidate: data.invalidate,
    reset: data.reset,
  }

  /** Answers all that is asked, and says whether the right page is on show then. */
  async function rest(): Promise<Outcome> {
    for (let round = 0; round < 100; round++) {
      await nextTask()
      if (requests.length === 0) break
      settle(0, true)
    }
    await nextTask()
    const shown = [...host.querySelectorAll('p')].map((p) =>
      p.firstChild?.textContent?.replace(' failed', ''),
    )
    if (router.isRouting() || requests.length > 0) return `stuck at ${shown}`
    return `${shown}` === `${textsAt(path, tab)}` ? 'right' : `${path} shows ${shown}`
  }

  try {
    await nextTask()
    for (const { action, pick, pause } of steps) {
      actions[action](pick)
      if (pause === 'microtask') await undefined
      if (pause === 'task') await nextTask()
    }
    const outcome = await rest()
    if (outcome !== 'right') return outcome
    // The links must still work.
    router.navigate((path = path === '/users/1' ? '/users' : '/users/1'))
    return await rest()
  } catch (error) {
    return `threw ${error}`
  } finally {
    router.dispose()
  }
}
