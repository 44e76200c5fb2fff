import { render } from '@solidjs/web'
import * as binding from 'sigquery/solid'
import { createRenderEffect, createStore, Errored, flush, Loading, reconcile } from 'solid-js'
import type { Kit } from './shared/kit.js'

const tell = (error: Error, onError?: (error: Error) => void) => (onError?.(error), error.message)

export const kit: Kit = {
  ...binding,
  render: (App, host) => render(() => <App />, host),
  flush,
  reconcile,
  mutable(object) {
    const [store, set] = createStore(object as never)
    return [store, (changes) => set((draft) => void Object.assign(draft, changes))]
  },
  track: (read) => createRenderEffect(read, () => {}),
  transition: (change) => change(),
  Loading: (props) => <Loading fallback="loading">{props.children}</Loading>,
  Errored: (props) => (
    <Errored
      fallback={(error, reset) => (
        <button onClick={reset}>{tell(error() as Error, props.onError)}</button>
      )}
    >
      {props.children}
    </Errored>
  ),
}
