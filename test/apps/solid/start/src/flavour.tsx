// What the shared pages need of Solid 1.9.
import { ErrorBoundary, Suspense, type ParentProps } from 'solid-js'

export * from 'sigquery/solid1'
export { onMount as onReady } from 'solid-js'

export const Loading = (props: ParentProps) => (
  <Suspense fallback={<p>loading</p>}>{props.children}</Suspense>
)

export const Errored = (props: ParentProps) => (
  <ErrorBoundary
    fallback={(error, reset) => (
      <p role="alert">
        {error.message}
        <button onClick={reset}>Try again</button>
      </p>
    )}
  >
    {props.children}
  </ErrorBoundary>
)
