import type { UseQueryResult } from 'sigquery/solid'
import { Show } from 'solid-js'
import { describeFetch, type SpinnerField } from '../shared/wording.js'

type Fields<Name extends keyof UseQueryResult> = Pick<UseQueryResult, Name>

export function Spinner(props: { query: Fields<SpinnerField> }) {
  return (
    <span class="spinner" data-part="spinner" data-status={props.query.fetchStatus}>
      {describeFetch(props.query)}
    </span>
  )
}

export function Problem(props: { query: Fields<'error' | 'refetch'> }) {
  return (
    <Show when={props.query.error}>
      {(error) => (
        <p class="problem" role="alert">
          {error().message}
          <button onClick={() => props.query.refetch()}>Try again</button>
        </p>
      )}
    </Show>
  )
}
