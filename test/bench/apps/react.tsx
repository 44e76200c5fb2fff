import { useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { QueryClient, QueryClientProvider, useQuery } from 'sigquery/react'
import { range, type Stage } from './stage.js'
import { stockOptions, table } from './table.js'

function Stock({ id }: { id: number }) {
  const { isPending, isError, data } = useQuery(stockOptions(id))
  return (
    <tr>
      <td>
        {isPending ? 'Loading' : isError ? 'Failed' : data.name}: {data?.price}
      </td>
    </tr>
  )
}

function start(host: HTMLElement): Stage {
  const client = new QueryClient()
  let stage: Stage

  function Stocks() {
    const [count, setCount] = useState(0)
    const [title, setTitle] = useState('')
    stage = { client, setCount, setTitle }
    return (
      <table>
        <caption>{title}</caption>
        <tbody>
          {range(count).map((id) => (
            <Stock key={id} id={id} />
          ))}
        </tbody>
      </table>
    )
  }

  flushSync(() =>
    createRoot(host).render(
      <QueryClientProvider client={client}>
        <Stocks />
      </QueryClientProvider>,
    ),
  )
  return stage!
}

Object.assign(globalThis, { table: () => table(start) })
