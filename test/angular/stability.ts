// What `whenStable` waits for. It is the same with zone.js and without.
import { Component, inject, InjectionToken, NgZone, type EnvironmentProviders } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { interval, startWith } from 'rxjs'
import {
  injectMutation,
  injectQuery,
  noop,
  onlineManager,
  type CreateQueryOptions,
} from 'sigquery/angular'
import { persist } from 'sigquery/offline'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { setUp, whenStable } from './stage.js'

const HOUR = 3_600_000
const OPTIONS = new InjectionToken<Partial<CreateQueryOptions>>('options')

@Component({ template: '{{ query.fetchStatus() }} {{ query.data() }} {{ save.status() }}' })
class Page {
  readonly #options = inject(OPTIONS)
  readonly query = injectQuery(() => ({
    queryKey: ['a'],
    queryFn: () => later('A'),
    ...this.#options,
  }))
  readonly save = injectMutation(() => ({ mutationFn: () => later(1), onSettled: () => later(1) }))
}

/** An answer in a later task, which zone.js knows nothing of. */
function later<T>(value: T): Promise<T> {
  return new Promise((resolve) =>
    TestBed.inject(NgZone).runOutsideAngular(() => setTimeout(resolve, 5, value)),
  )
}

export function testStability(changeDetection: () => EnvironmentProviders) {
  function mount(options: Partial<CreateQueryOptions> = {}) {
    const client = setUp(changeDetection(), { provide: OPTIONS, useValue: options })
    const fixture = TestBed.createComponent(Page)
    fixture.autoDetectChanges()
    const settled = async () => {
      await whenStable()
      return fixture.nativeElement.textContent
    }
    // As a click handler would.
    const inZone = (task: () => unknown) => void TestBed.inject(NgZone).run(task)
    return { client, page: fixture.componentInstance, fixture, settled, inZone }
  }

  afterEach(() => onlineManager.setOnline(true))

  test('whenStable waits for a fetch and its retries', async () => {
    const queryFn = vi.fn(() => later('A')).mockRejectedValueOnce(new Error('once'))
    const { settled } = mount({ queryFn, retry: 1, retryDelay: 5 })
    expect(await settled()).toBe('idle A idle')
  })

  test('whenStable waits for a fetch that the client starts', async () => {
    const { client, settled, inZone } = mount()
    await settled()
    inZone(() => client.prefetchQuery({ queryKey: ['b'], queryFn: () => later('B') }))
    await settled()
    expect(client.getQueryData(['b'])).toBe('B')
  })

  test('whenStable waits for a fetch that follows from another', async () => {
    const { client, settled, inZone } = mount()
    await settled()
    const fetch = (key: string) => client.fetchQuery({ queryKey: [key], queryFn: () => later(key) })
    inZone(() => fetch('b').then(() => fetch('c')))
    await settled()
    expect(client.getQueryData(['c'])).toBe('c')
  })

  test('whenStable waits for a restoration from storage, and the fetch that it held up', async () => {
    const { client, settled, inZone } = mount({ enabled: false })
    const storage = { entries: () => later([]), getItem: noop, setItem: noop, removeItem: noop }
    inZone(() => onTestFinished(persist(client, { storage }).stop))
    inZone(() => client.prefetchQuery({ queryKey: ['a'], queryFn: () => later('A') }))
    expect(await settled()).toBe('idle A idle')
  })

  test('whenStable waits for a mutation and its callbacks', async () => {
    const { page, settled, inZone } = mount()
    await settled()
    inZone(() => page.save.mutate())
    expect(await settled()).toBe('idle A success')
  })

  test('whenStable waits for no poll, and no stale or collection deadline', async () => {
    const { client, page, settled, inZone } = mount({ refetchInterval: HOUR, staleTime: HOUR })
    await settled()
    inZone(() => page.query.isStale())
    inZone(() => client.setQueryData(['unused'], 1))
    expect(await settled()).toBe('idle A idle')
    expect(
      client
        .getDeadlines()
        .map(({ kind }) => kind)
        .sort(),
    ).toEqual(['gc', 'interval', 'stale'])
  })

  test('whenStable waits for no open stream, whoever opened it', async () => {
    const queryFn = vi.fn(() => interval(HOUR).pipe(startWith('first')))
    const { client, settled, inZone } = mount({ queryFn })
    expect(await settled()).toBe('idle first idle')
    inZone(() => client.invalidateQueries())
    expect(await settled()).toBe('idle first idle')
    expect(queryFn).toHaveBeenCalledTimes(2)
  })

  test('whenStable waits for nothing that is paused offline, until it goes on', async () => {
    onlineManager.setOnline(false)
    const { client, page, settled, inZone } = mount()
    inZone(() => page.save.mutate())
    expect(await settled()).toBe('paused  pending')
    const resumed = new Promise((resolve) => client.getMutationCache().subscribe(resolve))
    onlineManager.setOnline(true)
    await resumed
    expect(await settled()).toBe('idle A success')
  })

  test('an answer to a poll reaches the page', async () => {
    let count = 0
    const { fixture } = mount({
      queryFn: () => later(++count),
      refetchInterval: (query) => query.state.data !== 3 && 1,
    })
    await vi.waitFor(() => expect(fixture.nativeElement.textContent).toBe('idle 3 idle'), 4000)
  })
}
