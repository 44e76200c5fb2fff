import type { Scheduler } from '../base/scheduler.js'
import type { RetryOptions } from '../types/index.js'
import { Run, type RunOwner } from './run.js'
import { firstAnswer } from './streams.js'

/** A run that sends a mutation. */
export class MutationRun extends Run {
  readonly #send: () => unknown

  constructor(owner: RunOwner, scheduler: Scheduler, options: RetryOptions, send: () => unknown) {
    super(owner, scheduler, options)
    this.#send = send
  }

  protected defaultRetries(): number {
    return 0
  }

  protected attempt(): void {
    this.await(firstAnswer(this.#send(), 'a mutationFn'))
  }
}
