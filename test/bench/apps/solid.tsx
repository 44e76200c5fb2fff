// Written for Solid 1.9. Aliases make it a Solid 2 application too.
import { createSignal, For, type Component } from 'solid-js'
import { render } from 'solid-js/web'
import { QueryClient, QueryClientProvider, useMutation, useQuery } from 'sigquery/solid1'
import { churn, noteOptions, saveOptions, userOptions } from './churn.js'
import { range, type Start } from './stage.js'
import { stockOptions, table } from './table.js'

function Stock(props: { id: number }) {
  const query = useQuery(() => stockOptions(props.id))
  return (
    <tr>
      <td>
        {query.isPending ? 'Loading' : query.isError ? 'Failed' : query.data?.name}:{' '}
        {query.data?.price}
      </td>
    </tr>
  )
}

function Note(props: { id: number }) {
  const user = useQuery(() => userOptions)
  const note = useQuery(() => noteOptions(props.id))
  const save = useMutation(() => saveOptions)
  return (
    <button disabled={save.isPending} onClick={() => save.mutate(props.id)}>
      {user.data} {note.data}
    </button>
  )
}

const starter =
  (Row: Component<{ id: number }>): Start =>
  (host) => {
    const client = new QueryClient()
    const [count, setCount] = createSignal(0)
    const [first, setFirst] = createSignal(0)
    const App = () => (
      <QueryClientProvider client={client}>
        <table>
          <For each={range(count())}>{(index) => <Row id={first() + index} />}</For>
        </table>
      </QueryClientProvider>
    )
    render(App, host)
    return { client, setCount, setFirst }
  }

Object.assign(globalThis, {
  table: () => table(starter(Stock)),
  churn: () => churn(starter(Note)),
})
