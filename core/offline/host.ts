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

/** A place in the queue for a Web Lock. The browser releases it when the tab dies. */
export interface Lock {
  readonly granted: Promise<void>
  /** Gives the lock up, or stops waiting for it. */
  release(): void
}

/** Whether tabs can take turns. Web Locks need a secure context. */
export function hasLocks(): boolean {
  return !!globalThis.navigator?.locks
}

/** Asks for a lock. Where locks are missing or refused, it counts as granted. */
export function requestLock(name: string): Lock {
  const controller = new AbortController()
  const { signal } = controller
  const released = new Promise((resolve) => signal.addEventListener('abort', resolve))
  const granted = new Promise<void>((grant) => {
    if (!hasLocks()) return grant()
    const hold = (): unknown => (grant(), released)
    navigator.locks.request(name, { signal }, hold).catch(() => grant())
  })
  return { granted, release: () => controller.abort() }
}

/** An id that no other tab or device will make. `randomUUID` needs a secure context. */
export function uniqueId(): string {
  const part = (): string => Math.random().toString(36).slice(2)
  return globalThis.crypto?.randomUUID?.() ?? `${Date.now().toString(36)}-${part()}-${part()}`
}
