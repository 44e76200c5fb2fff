// Mutations whose Observable from HttpClient has more than one value.
import {
  HttpClient,
  HttpEventType,
  HttpHeaderResponse,
  HttpResponse,
  provideHttpClient,
} from '@angular/common/http'
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing'
import { TestBed } from '@angular/core/testing'
import { concatMap, from } from 'rxjs'
import { injectMutation, injectQuery, type CreateMutationOptions } from 'sigquery/angular'
import { expect, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'
import { inContext, setUp, whenStable } from './stage.js'

const DOWN = { status: 503, statusText: 'Unavailable' }
const sent = (loaded: number) =>
  ({ type: HttpEventType.UploadProgress, loaded, total: 10 }) as const

function start(more?: CreateMutationOptions<any, Error, any>) {
  const client = setUp(provideHttpClient(), provideHttpClientTesting())
  const http = TestBed.inject(HttpClient)
  const server = TestBed.inject(HttpTestingController)
  const mutationFn = (url: string) => http.post(url, 'contents', { observe: 'events' })
  return {
    client,
    http,
    mutationFn,
    upload: inContext(() => injectMutation(() => ({ mutationFn, ...more }))),
    request: (url: string) => vi.waitFor(() => server.expectOne(url), { interval: 1 }),
  }
}

test('an upload is pending through its events, and its response is the answer', async () => {
  const { upload, request } = start()
  const answer = upload.mutateAsync('/a')
  const sending = await request('/a')
  const after = (event: Parameters<typeof sending.event>[0]) => {
    sending.event(event)
    return upload.progress()
  }
  const received = { type: HttpEventType.DownloadProgress, loaded: 1 } as const
  expect(upload.progress()).toBeUndefined()
  expect(after(sent(4))).toEqual(sent(4))
  expect(after({ type: HttpEventType.User })).toEqual(sent(4))
  expect(after(new HttpHeaderResponse())).toEqual(sent(4))
  expect(after(received)).toEqual(received)
  await new Promise((resolve) => setTimeout(resolve))
  expect([upload.status(), sending.cancelled]).toEqual(['pending', false])

  sending.flush('stored')
  expect(await answer).toBeInstanceOf(HttpResponse)
  expect(upload.data().body).toBe('stored')
})

test('progress is that of the latest call, and goes with a reset', async () => {
  const { upload, request } = start()
  upload.mutate('/a')
  const first = await request('/a')
  first.event(sent(4))
  upload.mutate('/b')
  expect(upload.progress()).toBeUndefined()
  const second = await request('/b')
  second.event(sent(1))
  first.event(sent(9))
  expect(upload.progress()).toEqual(sent(1))
  upload.reset()
  expect(upload.progress()).toBeUndefined()
})

test('an upload that fails midway is retried, from no progress', async () => {
  const { upload, request } = start({ retry: 1, retryDelay: 0 })
  upload.mutate('/a')
  const first = await request('/a')
  first.event(sent(4))
  first.flush('', DOWN)
  const second = await request('/a')
  expect(upload.progress()).toBeUndefined()
  second.flush('', DOWN)
  await whenStable()
  expect(upload.error()).toMatchObject({ status: 503 })
})

test('a mutation that no component follows waits for its response too', async () => {
  const { client, mutationFn, request } = start()
  const answer = client.getMutationCache().build(client, { mutationFn }).execute('/a')
  ;(await request('/a')).flush('stored')
  expect(await answer).toMatchObject({ body: 'stored' })
})

test.each([{ type: 0 }, { type: 1, loaded: 2 }, { type: 2, headers: [] }, { type: 5 }])(
  'a body that looks like an event, %j, is still the answer',
  async (body) => {
    const { http, upload, request } = start({ mutationFn: (url) => http.post(url, '') })
    const answer = upload.mutateAsync('/a')
    ;(await request('/a')).flush(body)
    expect(await answer).toEqual(body)
  },
)

function startDeleting() {
  const stage = start({
    mutationFn: (urls: string[]) => from(urls).pipe(concatMap((url) => stage.http.delete(url))),
    invalidates: [{ queryKey: ['files'] }],
  })
  const files = new Set(['/a', '/b', '/c'])
  const list = inContext(() =>
    injectQuery(() => ({ queryKey: ['files'], queryFn: async () => [...files] })),
  )
  TestBed.tick()
  stage.upload.mutate([...files])
  async function remove(url: string) {
    const request = await stage.request(url)
    files.delete(url)
    request.flush(`deleted ${url}`)
  }
  return { ...stage, list, remove }
}

test('a chain of requests runs to its end, and invalidates again there', async () => {
  const { upload, list, remove } = startDeleting()
  await remove('/a')
  await expect.poll(upload.data).toBe('deleted /a')
  await remove('/b')
  await remove('/c')
  await expect.poll(list.data).toEqual([])
  expect(upload.data()).toBe('deleted /a')
})

test('a failure late in a chain is reported, and the answer stands', async () => {
  const { upload, request, remove } = startDeleting()
  await remove('/a')
  await expect.poll(upload.status).toBe('success')
  ;(await request('/b')).flush('', DOWN)
  expect(takeLogs()).toEqual([expect.stringContaining('503')])
  expect(upload.status()).toBe('success')
})
