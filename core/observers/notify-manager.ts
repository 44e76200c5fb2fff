import { guard } from '../base/faults.js'
import { timeoutManager } from '../base/timers.js'
import { afterTransaction, transact } from '../base/transaction.js'

type Callback = () => void
type Wrapper = (callback: Callback) => void

/** How `notifyManager` puts off a delivery, unless told otherwise: to a timer of no delay. */
export const defaultScheduler: Wrapper = (callback) => {
  timeoutManager.setTimeout(callback, 0)
}

let schedule = defaultScheduler
let wrapOne: Wrapper = (callback) => callback()
let wrapAll = wrapOne
let queue: Callback[] = []

function flush(): void {
  const callbacks = queue
  queue = []
  schedule(() => wrapAll(() => callbacks.forEach((callback) => guard(() => wrapOne(callback)))))
}

/** Batches changes, and puts off the listeners that ask for it. Signals need only `batch`. */
export const notifyManager = {
  /** Makes the changes of `task` as one: effects run, and scheduled callbacks leave, after it. */
  batch: <T>(task: () => T): T => transact(task),
  /** Calls `callback` later, together with the others of the same batch. */
  schedule(callback: Callback): void {
    if (queue.push(callback) === 1) afterTransaction(flush)
  },
  /** A function that schedules a call of `callback` with its arguments. */
  batchCalls<T extends unknown[]>(callback: (...args: T) => void): (...args: T) => void {
    return (...args) => notifyManager.schedule(() => callback(...args))
  },
  /** Wraps each scheduled callback, as a test does with React's `act`. */
  setNotifyFunction(wrapper: Wrapper): void {
    wrapOne = wrapper
  },
  /** Wraps each delivery, to use a framework's own batching. */
  setBatchNotifyFunction(wrapper: Wrapper): void {
    wrapAll = wrapper
  },
  /** Replaces the way in which deliveries are put off. */
  setScheduler(scheduler: Wrapper): void {
    schedule = scheduler
  },
}

/** Subscribes for a store that reads snapshots, and so needs one call for any run of changes. */
export function subscribeToSnapshot(
  subscribe: (listener: Callback) => Callback,
  onChange: Callback,
): Callback {
  let phase: 'quiet' | 'due' | 'ended' = 'quiet'
  const unsubscribe = subscribe(() => {
    if (phase !== 'quiet') return
    phase = 'due'
    notifyManager.schedule(() => {
      if (phase === 'ended') return
      phase = 'quiet'
      onChange()
    })
  })
  return () => {
    phase = 'ended'
    unsubscribe()
  }
}
