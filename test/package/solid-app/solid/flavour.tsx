// All that the application takes from Solid 2.
import * as solid from 'solid-js'

export * from 'sigquery/solid'
export { generateHydrationScript, hydrate, renderToStream, renderToString } from '@solidjs/web'
export { Loading } from 'solid-js'

export const transition = (change: () => void) => change()

export function Errored(props: solid.ParentProps) {
  return (
    <solid.Errored fallback={(_error, reset) => <button onClick={reset}>Try again</button>}>
      {props.children}
    </solid.Errored>
  )
}
