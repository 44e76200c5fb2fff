// What the three applications share.
import { dehydrate, type DehydratedState, type QueryClient } from 'sigquery'

declare const process: { argv: string[] }

export const defaultOptions = { queries: { staleTime: 60_000 } }

export async function fetchCountry(code: string): Promise<{ capital: string }> {
  const origin = typeof window === 'undefined' ? process.argv[2] : ''
  return (await fetch(`${origin}/api/countries/${code}`)).json()
}

export function stateScript(client: QueryClient): string {
  const json = JSON.stringify(dehydrate(client)).replaceAll('<', '\\u003c')
  return `<script id="state" type="application/json">${json}</script>`
}

export function readState(): DehydratedState {
  return JSON.parse(document.getElementById('state')?.textContent ?? '{}')
}
