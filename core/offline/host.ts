// What this folder asks of its host. Each part may be missing, as on a server or in React Native.
import { guard, mistake, report } from '../base/faults.js'

/** Reports a problem that the application goes on from. */
export type Complain = (problem: string, cause?: unknown) => void

/** Turns the `onError` option into a function that never throws. */
export function complainTo(onError: (error: Error) => void = report): Complain {
  if (typeof onError !== 'function') throw mistake('onError', onError, 'Pass a function.')
  return (problem, cause) => {
    const reason = cause instanceof Error ? ` ${cause.name}: ${cause.message}` : ''
    guard(() => onError(new Error(`sigquery: ${problem}.${reason}`, { cause })))
  }
}

/** A `BroadcastChannel` that keeps no Node process alive. */
export function openChannel(name: string): BroadcastChannel | undefined {
  if (typeof BroadcastChannel !== 'function') return undefined
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(name)
  channel.unref?.()
  return channel
}

/** An id that no other tab or device will make. `randomUUID` needs a secure context. */
export function uniqueId(): string {
  const part = (): string => Math.random().toString(36).slice(2)
  return globalThis.crypto?.randomUUID?.() ?? `${Date.now().toString(36)}-${part()}-${part()}`
}
