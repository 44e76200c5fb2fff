import { render } from '@solidjs/web'
import * as binding from 'sigquery/solid'
import { createRenderEffect, Errored, flush, Loading, reconcile } from 'solid-js'
import type { Kit } from './shared/kit.js'

export const kit: Kit = {
  ...binding,
  render: (App, host) => render(() => <App />, host),
  flush,
  reconcile,
  track: (read) => createRenderEffect(read, () => {}),
  transition: (change) => change(),
  Loading: (props) => <Loading fallback="loading">{props.children}</Loading>,
  Errored: (props) => (
    <Errored
      fallback={(error, reset) => <button onClick={reset}>{(error() as Error).message}</button>}
    >
      {props.children}
    </Errored>
  ),
}
