import { HttpError, expectNumber, type Range } from './http.js'
import type { Settings } from './types.js'

const ranges: Record<keyof Settings, Range> = {
  latency: { min: 0, max: 60_000 },
  failureRate: { min: 0, max: 1 },
  rateLimitRate: { min: 0, max: 1 },
  retryAfter: { min: 0, max: 3600, whole: true },
  streamInterval: { min: 10, max: 60_000 },
  seed: { min: 0, max: 2 ** 32 - 1, whole: true },
}

const isSetting = (name: string): name is keyof Settings => Object.hasOwn(ranges, name)

/** What happens to one request. `fail-after` does the work and then loses the answer. */
export type Fate = 'answer' | 'rate-limit' | 'fail-before' | 'fail-after'

/** The API's simulated troubles. The same seed gives the same fates, in order of arrival. */
export class Conditions {
  settings: Settings = {
    latency: 0,
    failureRate: 0,
    rateLimitRate: 0,
    retryAfter: 2,
    streamInterval: 1000,
    seed: 1,
  }
  #state = this.settings.seed

  /** Applies all of the changes, or refuses and applies none. */
  change(changes: Record<string, unknown>): Settings {
    const next = { ...this.settings }
    for (const [name, value] of Object.entries(changes)) {
      if (!isSetting(name)) {
        throw new HttpError(400, `"${name}" is not one of ${Object.keys(ranges).join(', ')}.`)
      }
      next[name] = expectNumber(name, value, ranges[name])
    }
    if ('seed' in changes) this.#state = next.seed
    return (this.settings = next)
  }

  nextFate(): Fate {
    if (this.#random() < this.settings.rateLimitRate) return 'rate-limit'
    if (this.#random() >= this.settings.failureRate) return 'answer'
    return this.#random() < 0.5 ? 'fail-before' : 'fail-after'
  }

  /** A linear congruential generator, which is plenty for tossing coins. */
  #random(): number {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0
    return this.#state / 2 ** 32
  }
}
