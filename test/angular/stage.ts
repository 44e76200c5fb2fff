import {
  ApplicationRef,
  createEnvironmentInjector,
  EnvironmentInjector,
  type EnvironmentProviders,
  type Provider,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { provideQueryClient, QueryClient } from 'sigquery/angular'
import { onTestFinished } from 'vitest'

/** Gives the test's application a client that doesn't retry. */
export function setUp(...providers: (Provider | EnvironmentProviders)[]): QueryClient {
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
  TestBed.configureTestingModule({ providers: [provideQueryClient(client), providers] })
  onTestFinished(() => client.clear())
  return client
}

export const inContext = <T>(task: () => T): T => TestBed.runInInjectionContext(task)

export const whenStable = () => TestBed.inject(ApplicationRef).whenStable()

export const childInjector = (...providers: Provider[]) =>
  createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector))

/** A query that is never stale, and so never fetched once it has data. */
export const cached = <T>(...queryKey: unknown[]) => ({
  queryKey,
  queryFn: () => new Promise<T>(() => {}),
  staleTime: Infinity,
})
