import { Component, input, signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { BehaviorSubject, Subject } from 'rxjs'
import {
  injectQuery,
  QuerySuspense,
  type SuspenseStatus,
  type TemplateSort,
} from 'sigquery/angular'
import { describe, expect, test } from 'vitest'
import { cached, inContext, setUp, whenStable } from './stage.js'

@Component({
  imports: [QuerySuspense],
  template: `
    <p
      *querySuspense="
        source();
        let data;
        let status = status;
        loading: spinner;
        error: failed;
        empty: none;
        templateSort: sort()
      "
    >
      {{ data }}{{ status.untrustedData ? '?' : '' }}
    </p>
    <ng-template #spinner>loading</ng-template>
    <ng-template #failed let-error>failed: {{ error }}</ng-template>
    <ng-template #none>empty</ng-template>
  `,
})
class Page {
  readonly source = input.required<any>()
  readonly sort = input<TemplateSort>()
}

function mount(source: unknown, sort?: TemplateSort) {
  const fixture = TestBed.createComponent(Page)
  const give = (value: unknown) => fixture.componentRef.setInput('source', value)
  give(source)
  fixture.componentRef.setInput('sort', sort)
  const text = () => {
    TestBed.tick()
    return fixture.nativeElement.textContent.trim()
  }
  return { fixture, give, text }
}

function status({ data, ts = 1, loading = false, error = null }: Partial<SuspenseStatus>) {
  return { ts, data, loading, error, untrustedData: loading || error !== null }
}

test.each<[string, Partial<SuspenseStatus>]>([
  ['a', { data: 'a' }],
  ['0', { data: 0 }],
  ['a?', { data: 'a', loading: true }],
  ['a?', { data: 'a', error: 'down' }],
  ['loading', { ts: 0, loading: true }],
  ['loading', { ts: 0, data: [], loading: true }],
  ['loading', { data: [], error: 'down', loading: true }],
  ['failed: down', { ts: 0, error: 'down' }],
  ['failed: down', { data: null, error: 'down' }],
  ['loading', { ts: 0, data: { rows: [] }, loading: true }],
  ['failed: down', { ts: 0, data: { rows: [] }, error: 'down' }],
  ['light', { ts: 0, data: 'light' }],
  ['empty', { ts: 0 }],
  ['empty', { data: null }],
  ['empty', { data: [] }],
  ['empty', { data: [], loading: true }],
])('shows "%s" for %j', (expected, given) => {
  expect(mount(status(given)).text()).toBe(expected)
})

test('follows a query, and keeps its elements through a refetch', async () => {
  const client = setUp()
  const answers = [Promise.reject.bind(Promise, 'down'), () => 'a', () => 'b']
  const query = inContext(() =>
    injectQuery(() => ({ queryKey: ['a'], queryFn: () => answers.shift()!() })),
  )
  const { fixture, text } = mount(query)
  expect(text()).toBe('loading')
  await whenStable()
  expect(text()).toBe('failed: down')
  await query.refetch()
  expect(text()).toBe('a')

  const paragraph = fixture.nativeElement.querySelector('p')
  void query.refetch()
  expect(text()).toBe('a?')
  await whenStable()
  expect(text()).toBe('b')
  expect(fixture.nativeElement.querySelector('p')).toBe(paragraph)
  client.clear()
  expect(text()).toBe('empty')
})

test("a query's placeholder is content while its answer loads", () => {
  setUp()
  const query = inContext(() => injectQuery(() => ({ ...cached('a'), placeholderData: 'soon' })))
  expect(mount(query).text()).toBe('soon?')
})

test('follows a signal, and never checks its content without data', () => {
  @Component({
    imports: [QuerySuspense],
    template: '<p *querySuspense="source as country">{{ country.name }}</p>',
  })
  class Strict {
    readonly source = signal(status({ data: { name: 'Peru' } }) as SuspenseStatus<{ name: string }>)
  }
  const fixture = TestBed.createComponent(Strict)
  TestBed.tick()
  expect(fixture.nativeElement.textContent).toBe('Peru')
  fixture.componentInstance.source.set(status({ loading: true }) as never)
  TestBed.tick()
  expect(fixture.nativeElement.textContent).toBe('')
})

test('without an empty template, an empty list is content', () => {
  @Component({
    imports: [QuerySuspense],
    template: '<p *querySuspense="source; let list">{{ list.length }}</p>',
  })
  class List {
    readonly source = status({ data: [] }) as SuspenseStatus<string[]>
  }
  const fixture = TestBed.createComponent(List)
  TestBed.tick()
  expect(fixture.nativeElement.textContent).toBe('0')
})

describe('an Observable', () => {
  test('is loading until its first status, and its failure is an error', () => {
    const source = new Subject<SuspenseStatus>()
    const { text } = mount(source)
    expect(text()).toBe('loading')
    source.next(status({ data: [] }))
    expect(text()).toBe('empty')
    source.error('broken')
    expect(text()).toBe('failed: broken')
  })

  test('is dropped when it is replaced, and with the view', () => {
    const [first, second] = [new BehaviorSubject(status({ data: 'a' })), new Subject()]
    const { fixture, give, text } = mount(first)
    expect(text()).toBe('a')
    give(second)
    expect(text()).toBe('loading')
    expect([first.observed, second.observed]).toEqual([false, true])
    fixture.destroy()
    expect(second.observed).toBe(false)
  })
})

test('templateSort chooses, follows its signals, and may leave the choice', () => {
  const isWary = signal(true)
  const sort: TemplateSort = ({ error }) => (error && isWary() ? 'error' : undefined)
  const { text } = mount(status({ data: 'a', error: 'down' }), sort)
  expect(text()).toBe('failed: down')
  isWary.set(false)
  expect(text()).toBe('a?')
})

test('data in place of a status gets an error that names the fix', () => {
  expect(mount(['a']).text).toThrow("Pass a query or a store's status")
})

test('an unknown choice gets an error that lists the known ones', () => {
  expect(mount(status({}), () => 'busy' as never).text).toThrow(/"busy".*'loading'/)
})
