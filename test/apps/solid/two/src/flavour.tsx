// What the shared pages need of Solid 2.
import * as solid from 'solid-js'

export * from 'sigquery/solid'
export { onSettled as onReady } from 'solid-js'

export const Loading = (props: solid.ParentProps) => (
  <solid.Loading fallback={<p>loading</p>}>{props.children}</solid.Loading>
)

export const Errored = (props: solid.ParentProps) => (
  <solid.Errored
    fallback={(error, reset) => (
      <p role="alert">
        {(error() as Error).message}
        <button onClick={reset}>Try again</button>
      </p>
    )}
  >
    {props.children}
  </solid.Errored>
)
