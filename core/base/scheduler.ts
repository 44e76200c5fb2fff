import type { Deadline, QueryKey } from '../types/index.js'
import { guard } from './faults.js'
import { byTime, push, remove, type Timed } from './heap.js'
import { timeoutManager, type ManagedTimerId, type TimeoutProvider } from './timers.js'
import { transact } from './transaction.js'
import { moment } from './values.js'

/** Host timers overflow past this, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1

/** A deadline in the scheduler's heap. */
export interface Task extends Deadline, Timed {
  readonly at: number
  readonly run: () => void
}

/** Holds all the deadlines of a client behind one host timer. */
export class Scheduler {
  /** Where the timer comes from. A binding may wrap it, to keep it out of its framework's sight. */
  timers: Pick<TimeoutProvider, 'setTimeout' | 'clearTimeout'> = timeoutManager

  /** Calls a `queryFn`. A binding may wrap this too. */
  launch = (task: () => void): void => task()

  readonly #heap: Task[] = []
  #timer: ManagedTimerId | undefined
  /** When the timer fires. `-Infinity` while due tasks run, so that none of them sets it. */
  #wakesAt = Infinity
  /** How many of the tasks are work that a Node process should stay alive for. */
  #work = 0

  /** Calls `run` at the time `at`. Tasks for the same time run in the order they were added. */
  add(kind: Deadline['kind'], queryKey: QueryKey | undefined, at: number, run: () => void): Task {
    const task = { kind, queryKey, at, run, order: moment(), index: -1 }
    push(this.#heap, task)
    if (isWork(task)) this.#work++
    this.#arm()
    return task
  }

  /** Forgets `task`, if it is still to come. */
  cancel(task: Task | undefined): void {
    if (!task || task.index < 0) return
    remove(this.#heap, task)
    if (isWork(task)) this.#work--
    this.#arm()
  }

  /** The tasks to come, soonest first. */
  pending(): Task[] {
    return [...this.#heap].sort(byTime)
  }

  /** A timer that is too early stays as it is: waking for nothing is cheaper than resetting it. */
  #arm(): void {
    if (this.#wakesAt === -Infinity) return
    const at = this.#heap[0]?.at ?? Infinity
    if (at < this.#wakesAt || at === Infinity) {
      if (this.#timer !== undefined) this.timers.clearTimeout(this.#timer)
      const now = Date.now()
      const delay = Math.min(Math.max(at - now, 0), LONGEST_DELAY)
      this.#wakesAt = at === Infinity ? at : Math.min(at, now + delay)
      this.#timer = at === Infinity ? undefined : this.timers.setTimeout(this.#wake, delay)
    }
    const nodeTimer = this.#timer as { ref?(): void; unref?(): void } | undefined
    if (this.#work > 0) nodeTimer?.ref?.()
    else nodeTimer?.unref?.()
  }

  readonly #wake = (): void => {
    // The timer is trusted over the clock, which may lag behind it or have been set back.
    const now = Math.max(Date.now(), this.#wakesAt)
    // A task added from here on waits for the next timer, so a delay of 0 can't starve the host.
    const start = moment()
    this.#timer = undefined
    this.#wakesAt = -Infinity
    transact(() => {
      for (let task; (task = this.#heap[0]) && task.at <= now && task.order < start;) {
        this.cancel(task)
        guard(task.run)
      }
    })
    this.#wakesAt = Infinity
    this.#arm()
  }
}

function isWork({ kind }: Task): boolean {
  return kind === 'retry' || kind === 'interval'
}
