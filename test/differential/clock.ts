/** Lets every promise that can settle do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve))

let newest

/** The timers of the newest clock. TanStack Query warns when its provider is replaced by another. */
export const timeoutProvider = {
  setTimeout: (run, delay) => newest.setTimeout(run, delay),
  setInterval: (run, delay) => newest.setInterval(run, delay),
  clearTimeout: (id) => newest.clearTimeout(id),
  clearInterval: (id) => newest.clearInterval(id),
}

/** Fake time. Promises settle after each timer, as on a real host. */
export function createClock() {
  const timers = new Map<number, { at: number; every?: number; run: () => void }>()
  let lastId = 0
  const add = (run, delay, every?) => {
    timers.set(++lastId, { at: clock.now + delay, every, run })
    return lastId
  }
  const clock = {
    now: 1_000_000_000,
    /** How far the calendar has been moved, by sleeps and by hand. The timers know nothing of it. */
    moved: 0,
    setTimeout: (run, delay) => add(run, delay),
    setInterval: (run, delay) => add(run, delay, delay),
    clearTimeout: (id) => void timers.delete(id),
    clearInterval: (id) => void timers.delete(id),
    async advance(time: number) {
      const end = clock.now + time
      for (;;) {
        await settle()
        const [next] = [...timers].sort(([, a], [, b]) => a.at - b.at)
        if (!next || next[1].at > end) break
        const [id, timer] = next
        clock.now = timer.at
        if (timer.every) timer.at += timer.every
        else timers.delete(id)
        timer.run()
      }
      clock.now = end
    },
  }
  return (newest = clock)
}
