// The inspector uses sigquery's public API alone. It adds no reader to any entry, so looking at
// the cache changes nothing in it.
import { effect, signal } from '@preact/signals-core'
import { hashKey, type QueryClient } from 'sigquery'
import { countryQuery } from '../../data/queries.js'
import { chosenCode } from '../../shared/route.js'
import { find } from '../dom.js'
import { listEntries } from './entries.js'
import { drawGraph } from './graph.js'
import { listMutations } from './mutations.js'
import { showRow } from './row.js'
import { Timeline } from './timeline.js'

export function mountInspector(client: QueryClient): void {
  const cache = client.getQueryCache()
  const countryHash = () => hashKey(countryQuery(chosenCode()).queryKey)
  const code = signal(chosenCode())
  const chosenHash = signal(countryHash())
  addEventListener('hashchange', () => {
    code.value = chosenCode()
    chosenHash.value = countryHash()
  })

  const chosen = signal(cache.get(chosenHash.value))
  const lookUp = () => void (chosen.value = cache.get(chosenHash.value))
  effect(lookUp)
  cache.subscribe(({ type }) => {
    if (type === 'added' || type === 'removed') lookUp()
  })

  const timeline = new Timeline(client)
  listEntries(find('#entries'), cache, timeline, chosenHash)
  find('#mutations-lane').append(timeline.laneOf(undefined))
  effect(() => drawGraph(find('#graph'), chosen.value, code))
  showRow(client, code)
  listMutations(find('#mutations'), client)
}
