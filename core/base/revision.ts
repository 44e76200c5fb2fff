import { signal, type Signal } from '@preact/signals-core'

/** Lets a computed depend on something that isn't a signal. It costs nothing until one does. */
export class Revision {
  #token: Signal<boolean> | undefined

  /** Makes the running computed or effect depend on the next `bump`. */
  track(): void {
    void (this.#token ??= signal(false)).value
  }

  /** Says that the thing has changed. */
  bump(): void {
    const token = this.#token
    // Everyone who tracked has now been told, so more bumps are free until one tracks again.
    this.#token = undefined
    if (token) token.value = true
  }
}
