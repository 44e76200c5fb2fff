// All that the application takes from Solid 1.9.
import { ErrorBoundary, type ParentProps } from 'solid-js'

export * from 'sigquery/solid1'
export { generateHydrationScript, hydrate, renderToStream, renderToString } from 'solid-js/web'
export { startTransition as transition, Suspense as Loading } from 'solid-js'

export function Errored(props: ParentProps) {
  return (
    <ErrorBoundary fallback={(_error, reset) => <button onClick={reset}>Try again</button>}>
      {props.children}
    </ErrorBoundary>
  )
}
