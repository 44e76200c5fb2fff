const steady = (): number => Math.floor(performance.now())
const calendar = (): number => Date.now()

let lastDateNow: unknown
let isDateSimulated = false

/** Some fake timers move `Date` and leave `performance` alone. Then only `Date` keeps their time. */
function isOnlyDateSimulated(): boolean {
  if (lastDateNow !== Date.now) {
    lastDateNow = Date.now
    isDateSimulated = !`${Date.now}`.includes('[native code]')
  }
  return isDateSimulated && !Object.hasOwn(performance, 'now')
}

/**
 * Milliseconds as the host's timers count them. Unlike the calendar, this never runs backwards or
 * leaps when the clock is set. A timer that fires has the last word, and `performance` fills in between.
 */
export class Stopwatch {
  /** The last reading. */
  time = 0
  #source = steady
  /** What the source showed when the stopwatch showed 0. */
  #origin = 0
  /** The timer that is running: when it ends, and what both sources showed as it began. */
  #lap: { end: number; delay: number; steady: number; date: number } | undefined
  /** `Date` has stood still while real time passed, so it is no simulation of the timers' time. */
  #isDatePinned = false

  read(): number {
    const source = isOnlyDateSimulated() && !this.#isDatePinned ? calendar : steady
    const time = source() - this.#origin
    // Real time can overtake a timer that is late. A simulated date can do so only by being set.
    const hasLeapt = source === calendar && time > (this.#lap?.end ?? Infinity)
    if (source === this.#source && time >= this.time && !hasLeapt) return (this.time = time)
    this.#source = source
    return this.#set(this.time)
  }

  /** Notes that a timer of `delay` has been set at the last reading. */
  startLap(delay: number): void {
    this.#lap = { end: this.time + delay, delay, steady: steady(), date: Date.now() }
  }

  /** Notes that the timer has fired, or was cleared. */
  endLap(hasFired: boolean): void {
    const lap = this.#lap
    if (lap && hasFired) {
      // A shorter timer proves nothing, since running any code can take that long.
      if (lap.delay > 5) {
        this.#isDatePinned = Date.now() === lap.date && steady() - lap.steady >= lap.delay - 1
      }
      this.#set(Math.max(this.read(), lap.end))
    }
    this.#lap = undefined
  }

  #set(time: number): number {
    this.#origin = this.#source() - time
    return (this.time = time)
  }
}
