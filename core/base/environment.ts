import { Emitter } from './emitter.js'

/** Asked once, because searching a browser's `window` for a name that it lacks is slow. */
let isDeno: boolean | undefined
let detectServer = (): boolean => typeof window === 'undefined' || (isDeno ??= 'Deno' in globalThis)

/**
 * Says whether this is a server, where nothing polls, and by default nothing is retried or
 * collected. Any host without a `window` counts as one, so a worker or a script opts out:
 *
 * @example
 * environmentManager.setIsServer(() => false)
 */
export const environmentManager = {
  /** Whether this is a server. */
  isServer: (): boolean => detectServer(),
  /** Replaces the detection. */
  setIsServer(isServer: () => boolean): void {
    detectServer = isServer
  },
}

type Source<TReport> = (report: TReport) => (() => void) | undefined | void

/** A condition of the host that comes and goes. It is listened to only while someone subscribes. */
abstract class Condition<TReport> extends Emitter<boolean> {
  /** @internal How long the last absence lasted. Endless, if its start wasn't seen or the clock was set back. */
  awayFor = Infinity
  #leftAt: number | undefined
  #source: Source<TReport>
  #connection: { stop: ReturnType<Source<TReport>> } | undefined

  constructor(source: Source<TReport>) {
    super()
    this.#source = source
  }

  /** Replaces the source of changes. `source` gets a function to report with, and may clean up. */
  setEventListener(source: Source<TReport>): void {
    this.#disconnect()
    this.#source = source
    this.#connect()
  }

  protected abstract readonly report: TReport

  /** @internal */
  override onListenersChange(): void {
    if (!this.hasListeners()) this.#disconnect()
    else if (!this.#connection) this.#connect()
  }

  protected announce(isPresent: boolean): void {
    const absence = Date.now() - (this.#leftAt ?? -Infinity)
    if (isPresent) this.awayFor = absence < 0 ? Infinity : absence
    this.#leftAt = isPresent ? undefined : (this.#leftAt ?? Date.now())
    this.emit(isPresent)
  }

  #connect(): void {
    // Connected first, because a source may report at once, and a listener subscribe in turn.
    const connection = (this.#connection = { stop: undefined as ReturnType<Source<TReport>> })
    connection.stop = this.#source(this.report)
  }

  #disconnect(): void {
    this.#connection?.stop?.()
    this.#connection = undefined
  }
}

/** Listens to the `window`, where it has events: React Native's has none. */
export function listen(
  types: string[],
  listener: (event: Event) => void,
): (() => void) | undefined {
  if (typeof window === 'undefined' || !window.addEventListener) return undefined
  for (const type of types) window.addEventListener(type, listener)
  return () => types.forEach((type) => window.removeEventListener(type, listener))
}

/** Knows whether the user is looking at the application. */
export class FocusManager extends Condition<(focused?: boolean) => void> {
  #override: boolean | undefined

  constructor() {
    super((report) => listen(['visibilitychange'], () => report()))
  }

  protected readonly report = (focused?: boolean): void => {
    if (typeof focused === 'boolean') this.setFocused(focused)
    else this.onFocus()
  }

  /** Overrides the page's visibility. `undefined` goes back to it. */
  setFocused(focused?: boolean): void {
    if (focused === this.#override) return
    this.#override = focused
    this.onFocus()
  }

  /** Tells the subscribers how things stand. */
  onFocus(): void {
    this.announce(this.isFocused())
  }

  /** Whether the application is in view. */
  isFocused(): boolean {
    return this.#override ?? globalThis.document?.visibilityState !== 'hidden'
  }
}

/** Knows whether there is a network. It assumes one until it hears otherwise. */
export class OnlineManager extends Condition<(online: boolean) => void> {
  #isOnline = true

  constructor() {
    // `navigator.onLine` can be wrong from the start, so only its changes are believed. That
    // includes one that came while nobody was listening, or a paused fetch would never resume.
    let lastSeen: boolean | undefined
    super((report) => {
      const now = globalThis.navigator?.onLine
      if (now !== (lastSeen ??= now)) report((lastSeen = now))
      return listen(['online', 'offline'], ({ type }) => {
        lastSeen = globalThis.navigator?.onLine
        report(type === 'online')
      })
    })
  }

  protected readonly report = (online: boolean): void => this.setOnline(online)

  /** Says that the network has come or gone. */
  setOnline(online: boolean): void {
    if (online !== this.#isOnline) this.announce((this.#isOnline = online))
  }

  /** Whether there is a network. */
  isOnline(): boolean {
    return this.#isOnline
  }
}

/** Drives `refetchOnWindowFocus`, and pauses retries and polls in a hidden tab. */
export const focusManager = /* @__PURE__ */ new FocusManager()

/** Drives `refetchOnReconnect`, and pauses fetches and mutations while offline. */
export const onlineManager = /* @__PURE__ */ new OnlineManager()
