import { createRouter, memoryHistory, useIsRouting, useNavigate } from '@solidjs/router'
import { render } from '@solidjs/web'
import * as solid from 'solid-js'
import type { Data } from './shared/runs/run.js'
import type { createSite } from './shared/runs/site.js'

/** Every change is one. */
export const transition = (change: () => void) => change()

export function mount({ Layout, routes }: ReturnType<typeof createSite>, host: HTMLElement) {
  const Router = createRouter({ routes, history: memoryHistory('/') })
  let router!: { navigate(path: string): void; isRouting(): boolean }
  function Root(props: solid.ParentProps) {
    router = { navigate: useNavigate(), isRouting: useIsRouting() }
    return <Layout>{props.children}</Layout>
  }
  const dispose = render(() => <Router>{(props) => <Root>{props.children}</Root>}</Router>, host)
  return { ...router, dispose }
}

/** The same site on Solid's own means, to compare with. */
export function withResources(ask: (key: string) => Promise<string>): Data {
  const all = new Set<solid.SourceAccessor<unknown>>()
  const invalidate = () => all.forEach((one) => void solid.refresh(one))
  return {
    read(key, throws) {
      const text = solid.createMemo(() => {
        const asked = key()
        return asked && (throws ? ask(asked) : ask(asked).catch((error: Error) => error.message))
      })
      all.add(text)
      solid.onCleanup(() => all.delete(text))
      return text
    },
    invalidate,
    reset: invalidate,
  }
}
