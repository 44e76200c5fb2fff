import type * as Binding from 'sigquery/solid'
import type { Component, ParentComponent } from 'solid-js'

/** One version of Solid with its entry of the binding, under the names that both can go by. */
export interface Kit extends Omit<typeof Binding, 'QueryClientContext'> {
  render(App: Component, host: HTMLElement): () => void
  /** Applies the writes that are waiting. */
  flush(): void
  /** Runs `read` now and after each change, as a template does. */
  track(read: () => void): void
  /** Makes `change` as a transition. On Solid 2, every change is one. */
  transition(change: () => void): void
  /** A store of `object`, and the way to change it. */
  mutable<T extends object>(object: T): [T, (changes: Partial<T>) => void]
  /** Solid's own. */
  reconcile(next: unknown): (old: unknown) => unknown
  /** Shows "loading" while its children are suspended. */
  Loading: ParentComponent
  /** Shows the message of its children's error, on a button that resets it. */
  Errored: ParentComponent<{ onError?(error: Error): void }>
}
