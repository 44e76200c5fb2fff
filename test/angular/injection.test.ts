import { Component, ErrorHandler, inject, InjectionToken, Injector, signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import {
  focusManager,
  injectInfiniteQuery,
  injectIsFetching,
  injectIsMutating,
  injectIsRestoring,
  injectMutation,
  injectMutationState,
  injectQueries,
  injectQuery,
  injectQueryClient,
  provideQueryClient,
  provideTanStackQuery,
  QueryClient,
  type InjectQueryOptions,
} from 'sigquery/angular'
import { describe, expect, test, vi } from 'vitest'
import { cached, childInjector, inContext, setUp, whenStable } from './stage.js'

describe('provideQueryClient', () => {
  const client = new QueryClient()
  const CLIENT = new InjectionToken('client', { factory: () => client })

  test.each([
    ['a client', provideQueryClient(client)],
    ['a token', provideQueryClient(CLIENT)],
    ['a factory that injects', provideQueryClient(() => inject(CLIENT))],
    ["a client under TanStack's name", provideTanStackQuery(client)],
  ])('takes %s', (_, providers) => {
    TestBed.configureTestingModule({ providers })
    expect(TestBed.inject(QueryClient)).toBe(client)
    expect(inContext(injectQueryClient)).toBe(client)
  })

  test('gives a component a client of its own', async () => {
    @Component({
      providers: [provideQueryClient(() => new QueryClient())],
      template: '{{ query.data() }}',
    })
    class Widget {
      readonly query = injectQuery(() => ({ queryKey: ['a'], queryFn: async () => 'own' }))
    }
    const outer = setUp()
    const fixture = TestBed.createComponent(Widget)
    await fixture.whenStable()
    expect(fixture.nativeElement.textContent).toBe('own')
    expect(outer.getQueryData(['a'])).toBeUndefined()
  })

  test('refuses what is no client, and names the fix', () => {
    TestBed.configureTestingModule({ providers: provideQueryClient((() => {}) as never) })
    expect(() => TestBed.inject(QueryClient)).toThrow(/is undefined.*new QueryClient/)
  })
})

const pages = { ...cached('pages'), initialPageParam: 0, getNextPageParam: () => 1 }
const calls: Record<string, (injection?: InjectQueryOptions) => unknown> = {
  injectQuery: (injection) => injectQuery(() => cached('a'), injection).isPending(),
  injectInfiniteQuery: (injection) => injectInfiniteQuery(() => pages, injection).isPending(),
  injectQueries: (injection) => injectQueries(() => ({ queries: [] }), injection)(),
  injectMutation: (injection) => injectMutation(() => ({}), injection).isIdle(),
  injectMutationState: (injection) => injectMutationState(undefined, injection)(),
  injectIsFetching: (injection) => injectIsFetching(undefined, injection)(),
  injectIsMutating: (injection) => injectIsMutating(undefined, injection)(),
  injectIsRestoring: (injection) => injectIsRestoring(injection)(),
}

describe.each(Object.entries(calls))('%s', (name, call) => {
  test('works the same with an injector as in a context', () => {
    setUp()
    expect(call({ injector: TestBed.inject(Injector) })).toEqual(inContext(call))
  })

  test('names the fix for a missing context or provider', () => {
    expect(() => call()).toThrow(new RegExp(`${name} needs an injection context.*{ injector }`))
    expect(() => inContext(call)).toThrow(new RegExp(`${name} found no.*provideQueryClient`))
  })
})

test('injectQueries also takes the injector itself', () => {
  setUp().setQueryData(['a'], 1)
  const list = injectQueries(() => ({ queries: [cached('a')] }), TestBed.inject(Injector))
  expect(list()[0].data()).toBe(1)
})

test('options that are no function are refused at the call', () => {
  setUp()
  expect(() => inContext(() => injectQuery(cached('a') as never))).toThrow('Pass a function')
})

test('options that throw release the query, until they work again', () => {
  const client = setUp()
  const key = signal<unknown>(['a'])
  const query = inContext(() => injectQuery(() => ({ ...cached(), queryKey: key() as string[] })))
  const readers = () =>
    client
      .getQueryCache()
      .find({ queryKey: ['a'] })!
      .getObserversCount()
  TestBed.tick()

  key.set('a')
  expect(() => query.data()).toThrow('queryKey')
  expect(() => TestBed.tick()).toThrow('queryKey')
  expect(readers()).toBe(0)
  key.set(['a'])
  TestBed.tick()
  expect(readers()).toBe(1)
})

describe('destroying the injector', () => {
  test('releases readers, deadlines and listeners', async () => {
    const client = setUp()
    const injector = childInjector()
    const options = {
      queryKey: ['a'],
      queryFn: async () => 1,
      staleTime: 1e6,
      refetchInterval: 1e6,
    }
    const query = injectQuery(() => options, { injector })
    const select = vi.fn(() => 1)
    const states = injectMutationState(() => ({ select }), { injector })
    await whenStable()
    expect([query.isStale(), states()]).toEqual([false, []])

    injector.destroy()
    expect(client.getDeadlines().map(({ kind }) => kind)).toEqual(['gc'])
    expect(focusManager.hasListeners()).toBe(false)
    client.getMutationCache().build(client, {})
    expect(select).not.toHaveBeenCalled()
  })

  test('before the first check starts nothing, even if the query is read afterwards', () => {
    const client = setUp()
    const injector = childInjector()
    const query = injectQuery(() => cached('a'), { injector })
    injector.destroy()
    TestBed.tick()
    expect(query.data()).toBeUndefined()
    expect(client.getQueryCache().getAll()).toEqual([])
  })

  test("that provides a client stops the application waiting for that client's work", async () => {
    const injector = childInjector(provideQueryClient(() => new QueryClient()))
    const client = injector.get(QueryClient)
    void client.prefetchQuery(cached('a'))
    injector.destroy()
    await whenStable()
    expect(client.isFetching()).toBe(1)
    client.clear()
  })
})

describe('throwOnError', () => {
  function setUpHandler() {
    const handled: string[] = []
    setUp({
      provide: ErrorHandler,
      useValue: { handleError: (e: Error) => handled.push(e.message) },
    })
    return handled
  }
  const failing = (message: string) => ({
    queryKey: [message],
    queryFn: () => Promise.reject(new Error(message)),
    throwOnError: (error: Error) => error.message !== 'minor',
  })

  test('hands each failure to the ErrorHandler once, and leaves the signals readable', async () => {
    const handled = setUpHandler()
    const staleTime = signal(0)
    const query = inContext(() => injectQuery(() => ({ ...failing('a'), staleTime: staleTime() })))
    await whenStable()
    staleTime.set(1)
    await whenStable()
    expect(handled).toEqual(['a'])
    expect([query.data(), query.error()?.message]).toEqual([undefined, 'a'])

    await query.refetch()
    expect(handled).toEqual(['a', 'a'])
  })

  test('covers each query of a list, apart from those that it declines', async () => {
    const handled = setUpHandler()
    inContext(() => injectQueries(() => ({ queries: ['a', 'minor', 'b'].map(failing) })))
    await whenStable()
    expect(handled).toEqual(['a', 'b'])
  })

  test('covers a mutation', async () => {
    const handled = setUpHandler()
    const options = { mutationFn: failing('a').queryFn, throwOnError: true }
    inContext(() => injectMutation(() => options)).mutate()
    await whenStable()
    expect(handled).toEqual(['a'])
  })
})
