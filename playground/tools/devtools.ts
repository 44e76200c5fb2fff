import { TanstackQueryDevtools } from '@tanstack/query-devtools'
import { onlineManager, type QueryClient } from 'sigquery'
import { version } from '../../package.json'
import { h } from './dom.js'

/** Gives a function that shows or hides TanStack's devtools, and says whether they now show. */
export function createDevtoolsToggle(client: QueryClient): () => boolean {
  const devtools = new TanstackQueryDevtools({
    // Their types name TanStack's own classes, whose private fields no other class can match.
    client: client as never,
    onlineManager: onlineManager as never,
    queryFlavor: 'sigquery',
    version,
    initialIsOpen: true,
  })
  const host = document.body.appendChild(h('div'))
  let isShown = false
  return () => {
    if (isShown) devtools.unmount()
    else devtools.mount(host)
    return (isShown = !isShown)
  }
}
