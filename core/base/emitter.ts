import { guard } from './faults.js'
import { SmallSet } from './small-set.js'

/** Something to subscribe to. A listener that throws is reported, and the others still hear. */
export class Emitter<TEvent> {
  /** @internal */
  readonly listeners = new SmallSet<(event: TEvent) => void>()

  constructor() {
    // Stores such as React's take `subscribe` without its object.
    this.subscribe = this.subscribe.bind(this)
  }

  /** Calls `listener` with each event until the returned function is called. */
  subscribe(listener: (event: TEvent) => void): () => void {
    this.listeners.add(listener)
    this.onListenersChange?.()
    return () => {
      if (this.listeners.delete(listener)) this.onListenersChange?.()
    }
  }

  /** Whether anyone is subscribed. */
  hasListeners(): boolean {
    return this.listeners.size > 0
  }

  /** @internal */
  onListenersChange?(): void

  /** @internal */
  emit(event: TEvent): void {
    this.listeners.forEach((listener) => guard(listener, event))
  }
}
