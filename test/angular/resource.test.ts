import { signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { injectQuery, keepPreviousData, provideIsRestoring, toResource } from 'sigquery/angular'
import { expect, test } from 'vitest'
import { inContext, setUp, whenStable } from './stage.js'

function start(queryFn: (key: string) => Promise<string>) {
  setUp()
  const key = signal('')
  const query = inContext(() =>
    injectQuery(() => ({
      queryKey: [key()],
      queryFn: () => queryFn(key()),
      enabled: !!key(),
      placeholderData: keepPreviousData,
    })),
  )
  return { key, query, resource: toResource(query) }
}

test("a resource goes through Angular's statuses, each in the same tick", async () => {
  const { key, query, resource } = start(async (key) => key.toUpperCase())
  const read = () => {
    const { status, value, isLoading, snapshot, error } = resource
    expect(snapshot()).toEqual({ status: status(), value: value() })
    expect([resource.hasValue(), error()]).toEqual([value() !== undefined, undefined])
    return [status(), value(), isLoading()]
  }
  TestBed.tick()
  expect(read()).toEqual(['idle', undefined, false])
  key.set('a')
  expect(read()).toEqual(['loading', undefined, true])
  await whenStable()
  expect(read()).toEqual(['resolved', 'A', false])
  void query.refetch()
  expect(read()).toEqual(['reloading', 'A', true])
  key.set('b')
  expect(read()).toEqual(['loading', 'A', true])
})

test('a failed resource has an error and no value', async () => {
  const error = new Error('down')
  const { key, resource } = start(() => Promise.reject(error))
  key.set('a')
  await whenStable()
  expect(resource.snapshot()).toEqual({ status: 'error', error })
  expect(resource.error()).toBe(error)
  expect(resource.hasValue()).toBe(false)
  expect(resource.value).toThrow(error)
})

test('a failure that is no error becomes the cause of one', async () => {
  const { key, resource } = start(() => Promise.reject(404))
  key.set('a')
  await whenStable()
  expect(resource.error()).toBeInstanceOf(Error)
  expect(resource.error()?.cause).toBe(404)
})

test('reload refetches, unless the query is disabled or is fetching', async () => {
  let requests = 0
  const { key, resource } = start(async () => `answer ${++requests}`)
  expect(resource.reload()).toBe(false)
  key.set('a')
  expect(resource.reload()).toBe(false)
  await whenStable()
  expect([resource.reload(), resource.status(), resource.reload()]).toEqual([
    true,
    'reloading',
    false,
  ])
  await whenStable()
  expect([resource.value(), requests]).toEqual(['answer 2', 2])
})

test('a resource is loading while its client is restored, so that the router waits', async () => {
  const isRestoring = signal(true)
  setUp(provideIsRestoring(isRestoring))
  const resource = inContext(() =>
    toResource(injectQuery(() => ({ queryKey: ['a'], queryFn: async () => 'A' }))),
  )
  TestBed.tick()
  expect(resource.status()).toBe('loading')
  isRestoring.set(false)
  await whenStable()
  expect(resource.snapshot()).toEqual({ status: 'resolved', value: 'A' })
})
