import { effect } from '@preact/signals-core'

/** Resolves once `isMet`, which reads signals, is true. Rejects if it throws. */
export function until(isMet: () => unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    effect(function (this: { dispose(): void }) {
      try {
        if (!isMet()) return
        resolve()
      } catch (error) {
        reject(error)
      }
      this.dispose()
    })
  })
}
