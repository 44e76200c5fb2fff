// @vitest-environment node
import { setImmediate } from 'node:timers/promises'
import { Component, enableProdMode, inject, InjectionToken, type Provider } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { provideServerRendering, renderApplication } from '@angular/platform-server'
import { BehaviorSubject } from 'rxjs'
import {
  entity,
  injectEntity,
  injectQuery,
  provideQueryClient,
  QueryCache,
  QueryClient,
  type CreateQueryOptions,
} from 'sigquery/angular'
import { expect, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'

enableProdMode()

const OPTIONS = new InjectionToken<Partial<CreateQueryOptions>>('options')

@Component({ selector: 'app-root', template: '<p>{{ user.status() }} {{ greeting.data() }}</p>' })
class App {
  readonly #options = inject(OPTIONS)
  readonly user = injectQuery(() => ({ queryKey: ['user'], ...this.#options }))
  readonly greeting = injectQuery(() => ({
    queryKey: ['greeting'],
    queryFn: () => setImmediate(`Hello ${this.user.data()}`),
    enabled: this.user.isSuccess(),
  }))
}

async function render(
  options: Partial<CreateQueryOptions>,
  client: Provider = provideQueryClient(() => new QueryClient()),
) {
  const providers = [provideServerRendering(), client, { provide: OPTIONS, useValue: options }]
  const html = await renderApplication(
    (context) => bootstrapApplication(App, { providers }, context),
    { document: '<app-root></app-root>' },
  )
  return {
    html,
    text: /<p>(.*?)<\/p>/.exec(html)![1],
    state: /<script.*?>(.*?)<\/script>/.exec(html)![1]!,
  }
}

test('the server waits for a chain of queries, but not for a poll, and sends their data', async () => {
  const queryFn = () => new Promise((resolve) => setTimeout(resolve, 5, 'Ada'))
  const { text, state } = await render({ queryFn, refetchInterval: 1, meta: { secret: 'hidden' } })
  expect(text).toBe('success Hello Ada')
  expect(state).toContain('"Hello Ada"')
  expect(state).not.toContain('hidden')
})

test('a row is rendered from the query that holds it', async () => {
  const User = entity<{ id: number; name: string }>('user')
  @Component({ selector: 'app-root', template: '<p>{{ user()?.name }}</p>' })
  class Profile {
    readonly user = injectEntity(User, 1)
    readonly users = injectQuery(() => ({
      queryKey: ['users'],
      queryFn: () => setImmediate([{ id: 1, name: 'Ada' }]),
      entities: [User],
    }))
  }
  const providers = [provideServerRendering(), provideQueryClient(() => new QueryClient())]
  const html = await renderApplication(
    (context) => bootstrapApplication(Profile, { providers }, context),
    { document: '<app-root></app-root>' },
  )
  expect(html).toContain('<p>Ada</p>')
})

const shared = new QueryClient()
test.each([
  ['a factory', provideQueryClient(() => new QueryClient())],
  ['one client for all', provideQueryClient(new QueryClient())],
  ['a factory that gives one client to all', provideQueryClient(() => shared)],
])(
  '50 requests at once each show only their own data, with %s',
  async (_, provider) => {
    const everyoneAsked = Promise.withResolvers<void>()
    const users = Array.from({ length: 50 }, (_, index) => `user-${index}`)
    let asked = 0
    const pages = await Promise.all(
      users.map((user) => {
        const queryFn = async () => {
          if (++asked === users.length) everyoneAsked.resolve()
          await everyoneAsked.promise
          return user
        }
        return render({ queryFn }, provider)
      }),
    )
    expect(pages.map(({ html }) => [...new Set(html.match(/user-\d+/g))].join())).toEqual(users)
  },
  60_000,
)

test("a later request's client has the given one's settings and none of its data", async () => {
  const onSuccess = vi.fn()
  const client = new QueryClient({ queryCache: new QueryCache({ onSuccess }) })
  const names = ['Ada', 'Bo']
  client.setQueryDefaults(['user'], { queryFn: () => names.shift(), staleTime: Infinity })
  expect((await render({}, provideQueryClient(client))).text).toBe('success Hello Ada')
  expect((await render({}, provideQueryClient(client))).text).toBe('success Hello Bo')
  expect(onSuccess).toHaveBeenCalledTimes(4)
})

test('a client that was filled for its request is used, and emptied afterwards', async () => {
  const client = new QueryClient({ defaultOptions: { queries: { gcTime: 60_000 } } })
  client.setQueryData(['user'], 'Ada')
  const { text } = await render({ staleTime: Infinity }, provideQueryClient(client))
  expect(text).toBe('success Hello Ada')
  await expect.poll(() => client.getQueryCache().getAll()).toEqual([])
  expect(client.getDeadlines()).toEqual([])
})

test('data that holds a closing script tag stays text', async () => {
  const { html, state } = await render({ queryFn: () => '</script><script>alert(1)</script><!--' })
  expect(html.match(/<\/?script/g)).toEqual(['<script', '</script'])
  expect(JSON.stringify(JSON.parse(state))).toContain('</script><script>alert(1)</script><!--')
})

test('a failure is rendered at once, and its error stays on the server', async () => {
  const queryFn = vi.fn(() => Promise.reject(new Error('password')))
  const { text, html } = await render({ queryFn })
  expect(text).toBe('error ')
  expect(html).not.toContain('password')
  expect(queryFn).toHaveBeenCalledOnce()
})

test('an open stream gives its first value, and is closed', async () => {
  const stream = new BehaviorSubject('Ada')
  expect((await render({ queryFn: () => stream })).text).toBe('success Hello Ada')
  await expect.poll(() => stream.observed).toBe(false)
})

test.each([
  ['a class instance', new URL('https://example.invalid/')],
  ['a function', { run() {} }],
  ['a cycle', ((list: unknown[]) => (list.push(list), list))([])],
])('%s stays behind with a warning, and the other queries travel', async (_, data) => {
  const { state } = await render({ queryFn: () => data })
  expect(takeLogs()).toEqual([expect.stringMatching(/\["user"\] can't travel.*serializeData/)])
  expect(state).toContain('greeting')
  expect(state).not.toContain('user')
})
