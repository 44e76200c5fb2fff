import { effect, signal, type ReadonlySignal } from '@preact/signals-core'
import { createEntity, type QueryClient } from 'sigquery'
import { Country } from '../../data/kinds.js'
import { find, h } from '../dom.js'
import { nameOf } from './entries.js'

/** Shows all that is known of the chosen country, and the entries that hold it. */
export function showRow(client: QueryClient, code: ReadonlySignal<string>): void {
  const row = createEntity(client, Country, () => code.value)
  effect(() => {
    const { favourite, ...others } = row.value ?? {}
    find('#row-name').textContent = `${Country.name} ${code.value}`
    find('#row-fields').textContent = row.value
      ? JSON.stringify({ favourite, ...others })
      : 'undefined'
  })

  // As text, so that the many events which change no holder draw nothing.
  const holders = signal('')
  function lookUp(): void {
    const names = Country.holders(client, code.value).map(({ queryKey }) => nameOf(queryKey))
    holders.value = JSON.stringify(names.sort())
  }
  effect(lookUp)
  client.getQueryCache().subscribe(lookUp)
  effect(() => {
    const names: string[] = JSON.parse(holders.value)
    find('#holders').replaceChildren(...names.map((name) => h('li', {}, name)))
  })
}
