import * as binding from 'sigquery/solid1'
import { createRenderEffect, ErrorBoundary, startTransition, Suspense } from 'solid-js'
import { createStore, reconcile } from 'solid-js/store'
import { render } from 'solid-js/web'
import type { Kit } from '../solid/shared/kit.js'

export const kit: Kit = {
  ...binding,
  render: (App, host) => render(() => <App />, host),
  flush() {},
  reconcile,
  mutable: createStore,
  track: createRenderEffect,
  transition: (change) => void startTransition(change),
  Loading: (props) => <Suspense fallback="loading">{props.children}</Suspense>,
  Errored: (props) => (
    <ErrorBoundary
      fallback={(error, reset) => (
        props.onError?.(error),
        (<button onClick={reset}>{error.message}</button>)
      )}
    >
      {props.children}
    </ErrorBoundary>
  ),
}
