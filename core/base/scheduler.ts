import type { Deadline, QueryKey } from '../types/index.js'
import { environmentManager } from './environment.js'
import { guard } from './faults.js'
import { byTime, push, remove, type Timed } from './heap.js'
import { Stopwatch } from './stopwatch.js'
import { timeoutManager, type ManagedTimerId, type TimeoutProvider } from './timers.js'
import { transact } from './transaction.js'
import { moment } from './values.js'

/** Host timers overflow past this, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1
/** How far the calendar may slip against the stopwatch before that counts as a jump. */
const TOLERATED_DRIFT = 100

/** A deadline in the scheduler's heap. Its `at` is on the scheduler's own time. */
export interface Task extends Deadline, Timed {
  readonly at: number
  readonly run: () => void
}

/**
 * Holds all the deadlines of a client behind one host timer. Delays go by a stopwatch, so neither a
 * sleep nor a change of the clock moves them. Only staleness goes by the calendar.
 */
export class Scheduler {
  /** Where the timer comes from. A binding may wrap it, to keep it out of its framework's sight. */
  timers: Pick<TimeoutProvider, 'setTimeout' | 'clearTimeout'> = timeoutManager

  /** Calls a `queryFn`. A binding may wrap this too. */
  launch = (task: () => void): void => task()

  readonly #aroundWork: (task: () => void) => void
  readonly #stopwatch = new Stopwatch()
  readonly #heap: Task[] = []
  readonly #counts = { retry: 0, interval: 0, stale: 0, gc: 0 }
  #timer: ManagedTimerId | undefined
  /** When the timer fires. `-Infinity` while due tasks run, so that none of them sets it. */
  #wakesAt = Infinity
  /** The calendar's lead over the stopwatch, when the stale deadlines were worked out. */
  #drift = 0
  #isInUse = false

  /** `aroundWork` wraps each wake that may bring a retry or a poll. */
  constructor(aroundWork: (task: () => void) => void = transact) {
    this.#aroundWork = aroundWork
  }

  /** The scheduler's own time, for measuring how much of a delay has passed. */
  now(): number {
    return this.#stopwatch.read()
  }

  /** Calls `run` at a date, as far off as that is now. */
  add(kind: Task['kind'], queryKey: QueryKey | undefined, date: number, run: () => void): Task {
    return this.after(kind, queryKey, date - Date.now(), run)
  }

  /** Calls `run` after `delay`. Tasks for the same time run in the order they were added. */
  after(kind: Task['kind'], queryKey: QueryKey | undefined, delay: number, run: () => void): Task {
    const now = this.now()
    const task = { kind, queryKey, at: now + delay, run, order: moment(), index: -1 }
    push(this.#heap, task)
    if (this.#counts[kind]++ === 0 && kind === 'stale') this.#drift = Date.now() - now
    // Where `performance` counts a sleep that timers don't, the timer from before is far too late.
    this.#arm(now > this.#wakesAt + TOLERATED_DRIFT)
    return task
  }

  /** Forgets `task`, if it is still to come. */
  cancel(task: Task | undefined): void {
    if (!task || task.index < 0) return
    remove(this.#heap, task)
    this.#counts[task.kind]--
    this.#arm()
  }

  /** What is to come, soonest first, by the calendar. */
  pending(): Deadline[] {
    this.sweep()
    const drift = Date.now() - this.now()
    return [...this.#heap]
      .sort(byTime)
      .map(({ kind, queryKey, at }) => ({ kind, queryKey, at: at + drift }))
  }

  /** Says whether the client has a reader or work. */
  setInUse(isInUse: boolean): void {
    this.#isInUse = isInUse
    this.#arm()
  }

  /** Runs what has come due without a timer. Call it before each use of a cache. */
  sweep(): void {
    const first = this.#heap[0]
    if (this.#wakesAt === Infinity && first && first.at <= this.now()) this.#runDue()
  }

  /** If the machine has slept or its clock was set, has all who wait for staleness look again. */
  checkCalendar(): void {
    const drift = Date.now() - this.now()
    if (!this.#counts.stale || Math.abs(drift - this.#drift) <= TOLERATED_DRIFT) return
    this.#drift = drift
    const stale = this.#heap.filter(({ kind }) => kind === 'stale')
    transact(() => stale.sort(byTime).forEach((task) => task.index < 0 || this.#run(task)))
  }

  get #hasWork(): boolean {
    return this.#counts.retry + this.#counts.interval > 0
  }

  /** When the timer must fire, or `Infinity` if none is needed. */
  #nextWake(): number {
    const { gc, stale } = this.#counts
    const now = this.#stopwatch.time
    const at = this.#heap[0]?.at ?? Infinity
    // A timer would keep a finished request in memory, with its client and its async context.
    const canWait = !this.#isInUse && gc === this.#heap.length && at > now
    if (canWait && environmentManager.isServer()) return Infinity
    // Nothing announces the end of a sleep, so fresh data has the calendar looked at now and then.
    return stale ? Math.min(at, now + Math.max(Math.ceil((at - now) / 100), 1000)) : at
  }

  /** A timer that is too early stays as it is: waking for nothing is cheaper than resetting it. */
  #arm(isTimerLate = false): void {
    if (this.#wakesAt === -Infinity) return
    const at = Math.max(this.#nextWake(), this.#stopwatch.time)
    if (at < this.#wakesAt || at === Infinity || isTimerLate) {
      if (this.#timer !== undefined) this.timers.clearTimeout(this.#timer)
      this.#stopwatch.endLap(false)
      this.#timer = undefined
      this.#wakesAt = Infinity
      if (at < Infinity) this.#setTimer(at)
    }
    // A Node process stays alive for a retry or a poll, and for nothing else.
    const nodeTimer = this.#timer as { ref?(): void; unref?(): void } | undefined
    if (this.#hasWork) nodeTimer?.ref?.()
    else nodeTimer?.unref?.()
  }

  #setTimer(at: number): void {
    const now = this.now()
    const delay = Math.min(Math.max(at - now, 0), LONGEST_DELAY)
    this.#wakesAt = now + delay
    this.#stopwatch.startLap(delay)
    this.#timer = this.timers.setTimeout(() => {
      this.#timer = undefined
      this.#stopwatch.endLap(true)
      this.#runDue()
    }, delay)
  }

  #runDue(): void {
    const now = this.#stopwatch.time
    // A task added from here on waits for the next timer, so a delay of 0 can't starve the host.
    const start = moment()
    const around = this.#hasWork ? this.#aroundWork : transact
    this.#wakesAt = -Infinity
    around(() => {
      for (let task; (task = this.#heap[0]) && task.at <= now && task.order < start;) {
        this.#run(task)
      }
      this.checkCalendar()
    })
    this.#wakesAt = Infinity
    this.#arm()
  }

  #run(task: Task): void {
    this.cancel(task)
    guard(task.run)
  }
}
