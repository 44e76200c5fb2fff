// A page with one query, rendered on a server by each binding. Each loads its framework on demand.
import { registerHooks } from 'node:module'

/** Renders the page for one request, with a client of its own. */
type Render = (id: number) => Promise<string>

/** Some kilobytes, so that even a small share of the requests staying in memory would show. */
const profile = (id: number) => ({
  queryKey: ['profile', id],
  queryFn: async () => ({ name: `User ${id}`, scores: Array.from({ length: 1000 }, () => id) }),
  staleTime: 60_000,
})

async function core(): Promise<Render> {
  const { createQuery, dehydrate, QueryClient } = await import('sigquery')
  return async (id) => {
    const client = new QueryClient()
    await client.prefetchQuery(profile(id))
    const { data, isStale } = createQuery(client, profile(id))
    return `<p>${data.value?.name}</p>${isStale.value}${JSON.stringify(dehydrate(client))}`
  }
}

async function angular(): Promise<Render> {
  await import('@angular/compiler')
  const { Component, enableProdMode, inject, InjectionToken } = await import('@angular/core')
  const { bootstrapApplication } = await import('@angular/platform-browser')
  const { provideServerRendering, renderApplication } = await import('@angular/platform-server')
  const { injectQuery, provideQueryClient, QueryClient } = await import('sigquery/angular')
  enableProdMode()
  const ID = new InjectionToken<number>('id')
  const Page = Component({ selector: 'app-page', template: '<p>{{ query.data()?.name }}</p>' })(
    class {
      id = inject(ID)
      query = injectQuery(() => profile(this.id))
    },
  )
  return (id) => {
    const providers = [
      provideServerRendering(),
      provideQueryClient(() => new QueryClient()),
      { provide: ID, useValue: id },
    ]
    return renderApplication((context) => bootstrapApplication(Page, { providers }, context), {
      document: '<app-page></app-page>',
    })
  }
}

type SolidBinding = typeof import('sigquery/solid')

/** What the page needs of Solid's server runtime. Both versions have it. */
interface SolidWeb {
  createComponent(component: unknown, props: object): unknown
  ssr(template: string[], hole: () => unknown): unknown
  escape(text: unknown): unknown
}

/** The page as Solid's compiler would write it. The two versions differ in these parts alone. */
function solidPage(binding: SolidBinding, web: SolidWeb, Boundary: unknown, id: number) {
  const nest = (parent: unknown, props: object, child: () => unknown) => () =>
    web.createComponent(parent, Object.defineProperty(props, 'children', { get: child }))
  const Profile = () => {
    const query = binding.useQuery(() => profile(id))
    return web.ssr(['<p>', '</p>'], () => web.escape(query.data?.name))
  }
  const page = nest(Boundary, {}, () => web.createComponent(Profile, {}))
  return nest(binding.QueryClientProvider, { client: new binding.QueryClient() }, page)
}

async function solid(): Promise<Render> {
  const { Loading } = await import('solid-js')
  const web = await import('@solidjs/web')
  const binding = await import('sigquery/solid')
  return async (id) => web.renderToStream(solidPage(binding, web, Loading, id))
}

async function solid1(): Promise<Render> {
  registerHooks({
    resolve: (name, context, next) => next(name.replace(/^solid-js(?=\/|$)/, 'solid-js1'), context),
  })
  const web = await import('solid-js1/web')
  // Out of TypeScript's sight, to which 'solid-js' means Solid 2 here.
  const binding: SolidBinding = await import('sigquery/solid1' as string)
  return (id) => web.renderToStringAsync(solidPage(binding, web, web.Suspense, id))
}

export const renderers = { core, angular, solid, solid1 }
