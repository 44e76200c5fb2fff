import { MemoryRouter, useIsRouting, useNavigate } from '@solidjs/router'
import { batch, createResource, onCleanup, type ParentProps } from 'solid-js'
import { render } from 'solid-js/web'
import type { Data } from './shared/runs/run.js'
import type { createSite } from './shared/runs/site.js'

export { startTransition as transition } from 'solid-js'

export function mount({ Layout, routes }: ReturnType<typeof createSite>, host: HTMLElement) {
  let router!: { navigate(path: string): void; isRouting(): boolean }
  function Root(props: ParentProps) {
    router = { navigate: useNavigate(), isRouting: useIsRouting() }
    return <Layout>{props.children}</Layout>
  }
  const dispose = render(() => <MemoryRouter root={Root}>{routes}</MemoryRouter>, host)
  return { ...router, dispose }
}

/** The same site on Solid's own means, to compare with. */
export function withResources(ask: (key: string) => Promise<string>): Data {
  const all = new Set<{ refetch(): unknown; mutate(value: undefined): unknown }>()
  const invalidate = () => batch(() => all.forEach((one) => one.refetch()))
  return {
    read(key, throws) {
      const [text, actions] = createResource(key, (asked) =>
        throws ? ask(asked) : ask(asked).catch((error: Error) => error.message),
      )
      all.add(actions)
      onCleanup(() => all.delete(actions))
      return text
    },
    invalidate,
    reset: () => batch(() => (all.forEach((one) => one.mutate(undefined)), invalidate())),
  }
}
