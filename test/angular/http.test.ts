import { HttpClient, HttpErrorResponse, provideHttpClient } from '@angular/common/http'
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing'
import { signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { injectMutation, injectQuery } from 'sigquery/angular'
import { expect, test, vi } from 'vitest'
import { childInjector, inContext, setUp, whenStable } from './stage.js'

function start() {
  const client = setUp(provideHttpClient(), provideHttpClientTesting())
  const http = TestBed.inject(HttpClient)
  const injector = childInjector()
  const code = signal('NO')
  const query = injectQuery(
    () => ({ queryKey: [code()], queryFn: () => http.get<string>(`/${code()}`) }),
    { injector },
  )
  TestBed.tick()
  const server = TestBed.inject(HttpTestingController)
  return { client, http, injector, code, query, server, request: server.expectOne('/NO') }
}

test("HttpClient's answer is the data, and its failure the error", async () => {
  const { query, server, request } = start()
  request.flush('Norway')
  expect([query.data(), query.fetchStatus()]).toEqual(['Norway', 'idle'])

  const result = query.refetch()
  server.expectOne('/NO').flush('', { status: 503, statusText: 'Unavailable' })
  expect((await result).error).toBeInstanceOf(HttpErrorResponse)
})

test.each<[string, (stage: ReturnType<typeof start>) => unknown]>([
  ['cancelQueries', ({ client }) => client.cancelQueries()],
  ['a key change', ({ code }) => code.set('PE')],
  ['destruction', ({ injector }) => injector.destroy()],
])('%s cancels the request', async (_, leave) => {
  const stage = start()
  expect(stage.request.cancelled).toBe(false)
  leave(stage)
  TestBed.tick()
  await Promise.resolve()
  expect(stage.request.cancelled).toBe(true)
})

test('a reader that replaces another in the same tick takes over its request', async () => {
  const { http, injector, server, request } = start()
  injector.destroy()
  const next = inContext(() =>
    injectQuery(() => ({ queryKey: ['NO'], queryFn: () => http.get('/NO') })),
  )
  TestBed.tick()
  await Promise.resolve()
  request.flush('Norway')
  expect(next.data()).toBe('Norway')
  server.expectNone('/NO')
})

test('an Observable works as a mutationFn', async () => {
  const { http, injector, server, request } = start()
  request.flush('Norway')
  const mutationFn = (name: string) => http.put<string>('/name', name)
  const rename = injectMutation(() => ({ mutationFn }), { injector })

  rename.mutate('Noreg')
  const sent = await vi.waitFor(() => server.expectOne('/name'))
  sent.flush(`saved ${sent.request.body}`)
  await whenStable()
  expect(rename.data()).toBe('saved Noreg')
})
