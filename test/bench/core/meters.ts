import { setImmediate as nextTask } from 'node:timers/promises'

export { nextTask }

/** The bytes in use, once everything that can be collected has been. */
export async function heapInUse(): Promise<number> {
  if (!globalThis.gc) throw new Error('Measuring needs a collector: run node with --expose-gc.')
  // What a WeakRef or a finalizer holds is let go only in a later task.
  for (let pass = 0; pass < 3; pass++) {
    await nextTask()
    globalThis.gc()
  }
  return process.memoryUsage().heapUsed
}

/** BENCH_CLOCK=cpu counts this thread's time alone, which is steadier on a busy machine. */
function now(): number {
  if (process.env.BENCH_CLOCK !== 'cpu') return performance.now()
  // Asking for the process's usage makes Linux bring the thread's up to date.
  process.cpuUsage()
  const { user, system } = process.threadCpuUsage()
  return (user + system) / 1000
}

/** The milliseconds that `work` takes, with any microtasks it leaves, starting on a tidy heap. */
export async function time(work: () => unknown): Promise<number> {
  await nextTask()
  globalThis.gc?.()
  const start = now()
  await work()
  await nextTask()
  return now() - start
}
