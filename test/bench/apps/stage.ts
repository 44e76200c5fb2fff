import type { QueryClient } from 'sigquery'

/** An application that shows a row for each of `count` ids, from `first` on. */
export interface Stage {
  client: QueryClient
  setCount(count: number): void
  /** For the applications that `churn` plays. */
  setFirst?(first: number): void
  /** For React, where a new title renders the table and so every row. */
  setTitle?(title: string): void
}

/** Starts an application in `host`. */
export type Start = (host: HTMLElement) => Stage | Promise<Stage>

export const range = (count: number) => Array.from({ length: count }, (_, index) => index)

/** Hidden, so that the browser spends no time on layout or paint. */
export function createHost(): HTMLElement {
  const host = document.body.appendChild(document.createElement('div'))
  host.hidden = true
  return host
}

export const nextTimer = () => new Promise((resolve) => setTimeout(resolve))

/** Waits for a condition. The limit only catches a hang. */
export async function until(condition: () => boolean): Promise<void> {
  const limit = performance.now() + 60_000
  while (!condition()) {
    if (performance.now() > limit) throw new Error(`Never true: ${condition}`)
    await nextTimer()
  }
}
