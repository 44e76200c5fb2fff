import type { RetryOptions } from '../types/index.js'
import { Run, type RunOwner } from './run.js'
import { endedEmpty, isStream, readStream, type Stream } from './streams.js'

/** Whoever a mutation's run works for. */
export interface MutationRunOwner extends RunOwner {
  /** Makes an attempt. `read` turns what the application's function gave into its answer. */
  send(read: (result: unknown) => unknown): unknown
  /** Whether a value of a stream only tells of progress. */
  isInterim(value: unknown): boolean
  /** The stream that gave the answer has ended, or has failed with this error. */
  onStreamEnd(failure?: { error: unknown }): void
}

/** A run that sends a mutation. A stream's first value is the answer, and the stream runs on. */
export class MutationRun extends Run<RetryOptions, MutationRunOwner> {
  /** Present while a stream is open. */
  #reading: AbortController | undefined

  /** Whether a stream is still open. */
  get isReading(): boolean {
    return this.#reading !== undefined
  }

  /** Sends nothing more. A request that is at the server still gets its outcome. */
  withdraw(reason: unknown): void {
    this.mayRetry = false
    if (this.phase === 'ended') this.#close()
    else if (this.phase !== 'asking') this.fail(reason)
  }

  protected defaultRetries(): number {
    return 0
  }

  protected attempt(): void {
    this.await(this.owner.send((result) => (isStream(result) ? this.#follow(result) : result)))
  }

  #follow(stream: Stream): Promise<unknown> {
    const reading = (this.#reading = new AbortController())
    let hasAnswered = false
    let interim: unknown
    return new Promise((resolve, reject) => {
      const end = (failure?: { error: unknown }): void => {
        if (reading.signal.aborted) return
        this.#close()
        if (hasAnswered) this.owner.onStreamEnd(failure)
        // With nothing after it, it was an answer that only looked like news of progress.
        else if (interim && !failure) resolve(interim)
        else reject(failure ? failure.error : endedEmpty('a mutationFn'))
      }
      readStream(stream, reading.signal, {
        next: (value) => {
          if (this.owner.isInterim(value)) return void (interim = value)
          hasAnswered = true
          resolve(value)
          // Once it is withdrawn, what the stream would send next must stay unsent.
          if (!this.mayRetry) this.#close()
        },
        error: (error) => end({ error }),
        complete: () => end(),
      })
    }).catch((error) => {
      this.#close()
      throw error
    })
  }

  #close(): void {
    this.#reading?.abort()
    this.#reading = undefined
  }
}
