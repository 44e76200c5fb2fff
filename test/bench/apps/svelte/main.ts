import { QueryClient } from 'sigquery/svelte'
import { mount } from 'svelte'
import type { Stage } from '../stage.js'
import { table } from '../table.js'
import Stocks from './Stocks.svelte'

function start(target: HTMLElement): Stage {
  const client = new QueryClient()
  const { setCount } = mount(Stocks, { target, props: { client } })
  return { client, setCount }
}

Object.assign(globalThis, { table: () => table(start) })
