import type { Component } from 'solid-js'
import type { Kit } from './kit.js'

/** One version of Solid on a server. */
export interface ServerKit extends Omit<Kit, 'render' | 'flush' | 'track' | 'transition'> {
  renderToString(App: Component): string
  renderToStream(App: Component): PromiseLike<string> & {
    pipe(writable: { write(chunk: string): void; end(): void }): void
  }
  NoHydration: Kit['Loading']
}
