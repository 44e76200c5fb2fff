// The kinds of time that the library may find itself in.
import { timeoutManager } from 'sigquery'
import { vi } from 'vitest'
import { atEnd, newClient, START } from './harness.js'

export const HOUR = 3_600_000

/** Moves the calendar and leaves each timer its remaining delay, as a sleep or a set clock does. */
export function jump(ms: number): void {
  vi.setSystemTime(Date.now() + ms)
}

function fake(...toFake: string[]): void {
  vi.useRealTimers()
  vi.useFakeTimers({ now: START, toFake: ['setTimeout', 'clearTimeout', ...toFake] as never })
  newClient()
}

function pinDate(): void {
  const now = vi.spyOn(Date, 'now').mockReturnValue(START)
  atEnd(() => now.mockRestore())
}

/** Each sets up its kind of time, and a new client in it. */
export const HOSTS = {
  'fake timers with performance': () => fake('Date', 'performance'),
  'fake timers without performance': () => fake('Date'),
  'a pinned Date.now'() {
    fake('performance')
    pinDate()
  },
  'a custom timeoutManager'() {
    fake('Date', 'performance')
    const ids = new Map<number, ReturnType<typeof setTimeout>>()
    timeoutManager.setTimeoutProvider<number>({
      setTimeout: (wake, delay) => ids.set(ids.size + 1, setTimeout(wake, delay)).size,
      clearTimeout: (id) => clearTimeout(ids.get(id!)),
      setInterval: () => 0,
      clearInterval() {},
    })
    atEnd(() => timeoutManager.setTimeoutProvider(globalThis))
  },
}
