// The store as an application has it: with HttpClient, templates and real time, with zone.js or without.
import { AsyncPipe } from '@angular/common'
import { HttpClient, provideHttpClient } from '@angular/common/http'
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing'
import {
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  type EnvironmentProviders,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { map, timer } from 'rxjs'
import { QuerySuspense, type QueryClient } from 'sigquery/angular'
import { provideStores, QueryStore } from 'sigquery/angular/store'
import { expect, test } from 'vitest'
import { setUp, whenStable } from '../stage.js'

const nextTask = () => new Promise((resolve) => setTimeout(resolve))

type Stores = { capital: string | null; slow: string }

const provided = provideStores<Stores>(() => {
  const http = inject(HttpClient)
  return [
    {
      key: 'capital',
      initState: null,
      retry: 0,
      query: (code: string) => http.get<string>(`/${code}`),
    },
    {
      key: 'slow',
      initState: '',
      refetchInterval: 3_600_000,
      query: () => timer(5).pipe(map(() => 'late')),
    },
  ]
})

@Component({ selector: 'app-picker', template: '<s>{{ status().loading }}</s>' })
class Picker {
  readonly #stores = inject<QueryStore<Stores>>(QueryStore)
  readonly status = this.#stores.statusSignal('capital')

  ngOnInit() {
    this.#stores.fetch('capital', 'NO')
  }
}

/** It reads no signal, which would have it checked again, and so hide an NG0100. */
@Component({
  imports: [AsyncPipe, Picker, QuerySuspense],
  changeDetection: ChangeDetectionStrategy.Eager,
  template: `
    <i>{{ (stores.status('capital') | async)?.loading }}</i>
    <b *querySuspense="stores.status('capital'); let name; error: failed">{{ name.trim() }}</b>
    <ng-template #failed><b>failed</b></ng-template>
    <app-picker />
    <u>{{ copied }}</u>
  `,
})
class Page {
  readonly stores = inject<QueryStore<Stores>>(QueryStore)
  copied = ''
}

@Component({ selector: 'app-editor', template: '' })
class Editor {
  readonly act = input.required<() => void>()

  ngOnInit() {
    this.act()()
  }
}

@Component({
  imports: [AsyncPipe, Editor],
  changeDetection: ChangeDetectionStrategy.Eager,
  template: '{{ slow$ | async }}<app-editor [act]="act" />',
})
class Heading {
  readonly slow$ = inject<QueryStore<Stores>>(QueryStore).select('slow')
  act = () => {}
}

export function mount(changeDetection: () => EnvironmentProviders) {
  setUp(changeDetection(), provideHttpClient(), provideHttpClientTesting(), provided)
  const fixture = TestBed.createComponent(Page)
  fixture.autoDetectChanges()
  const server = TestBed.inject(HttpTestingController)
  return {
    page: fixture.componentInstance,
    stores: fixture.componentInstance.stores,
    request: (url: string) => nextTask().then(() => server.expectOne(url)),
    text: (tag: string) => fixture.nativeElement.querySelector(tag)?.textContent,
  }
}

export function testComponents(changeDetection: () => EnvironmentProviders) {
  test("a page follows a fetch that its child's ngOnInit makes, and a failure", async () => {
    const { stores, request, text } = mount(changeDetection)
    const first = await request('/NO')
    TestBed.tick()
    expect([text('i'), text('s')]).toEqual(['true', 'true'])
    first.flush('Oslo')
    await whenStable()
    expect([text('i'), text('s'), text('b')]).toEqual(['false', 'false', 'Oslo'])

    stores.fetch('capital', 'XX')
    const second = await request('/XX')
    second.flush('', { status: 404, statusText: 'Not Found' })
    await whenStable()
    expect(text('b')).toBe('failed')
  })

  test.each<[string, (stores: QueryStore<Stores>, client: QueryClient) => void, string]>([
    ['mutate', (stores) => stores.mutate('slow', 'new'), 'new'],
    ['reset', (stores) => stores.reset('slow'), ''],
    ['setQueryData', (_, client) => client.setQueryData(['QueryStore', 'slow'], 'set'), 'set'],
    ['clear', (_, client) => client.clear(), ''],
  ])("%s in a child's ngOnInit reaches its parent's async pipe", async (_, act, expected) => {
    const client = setUp(changeDetection(), provideHttpClient(), provided)
    const stores = TestBed.inject<QueryStore<Stores>>(QueryStore)
    stores.mutate('slow', 'old')
    const fixture = TestBed.createComponent(Heading)
    fixture.componentInstance.act = () => act(stores, client)
    fixture.autoDetectChanges()
    await whenStable()
    expect(fixture.nativeElement.textContent).toBe(expected)
  })

  test('whenStable waits for a fetch from its call on, and for no poll', async () => {
    const { stores, request } = mount(changeDetection)
    const first = await request('/NO')
    stores.reset('capital')
    await whenStable()
    stores.fetch('slow')
    await whenStable()
    expect([first.cancelled, stores.selectSignal('slow')()]).toEqual([true, 'late'])
  })
}
