import {
  Component,
  computed,
  effect,
  inject,
  Injector,
  input,
  isSignal,
  signal,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import {
  injectInfiniteQuery,
  injectIsFetching,
  injectMutation,
  injectQueries,
  injectQuery,
  QueryClient,
  QueryObserver,
} from 'sigquery/angular'
import { describe, expect, test, vi } from 'vitest'
import { cached, inContext, setUp, whenStable } from './stage.js'

test("each field of a query's result is one real signal", () => {
  const client = setUp()
  const query = inContext(() => injectQuery(() => cached('a')))
  const { refetch: _, ...fields } = new QueryObserver(client, cached('a')).getCurrentResult()

  for (const name of Object.keys(fields)) {
    expect(isSignal(Reflect.get(query, name)), name).toBe(true)
    expect(Reflect.get(query, name)).toBe(Reflect.get(query, name))
  }
  expect(isSignal(query.select(String))).toBe(true)
})

test('a spread copy of a result has its signals and its methods', () => {
  setUp().setQueryData(['a'], 'A')
  const query = inContext(() => injectQuery(() => cached('a')))
  const copy = { ...query }
  expect([copy.data(), copy.status, copy.refetch]).toEqual(['A', query.status, query.refetch])
  expect({ ...inContext(() => injectMutation(() => ({}))) }.isIdle()).toBe(true)
})

test('class fields may take data and select before a required input is set', async () => {
  @Component({ template: '{{ name() }} {{ letters() }} {{ loud() }}' })
  class Country {
    readonly code = input.required<string>()
    readonly query = injectQuery(() => ({
      queryKey: ['country', this.code()],
      queryFn: async () => (this.code() === 'NO' ? 'Norway' : 'Peru'),
    }))
    readonly name = this.query.data
    readonly letters = this.query.select((name) => name.length)
    readonly loud = computed(() => this.name()?.toUpperCase())
  }
  setUp()
  const fixture = TestBed.createComponent(Country)
  expect(() => fixture.componentInstance.name()).toThrow('NG0950')

  fixture.componentRef.setInput('code', 'NO')
  await fixture.whenStable()
  expect(fixture.nativeElement.textContent).toBe('Norway 6 NORWAY')
  fixture.componentRef.setInput('code', 'PE')
  await fixture.whenStable()
  expect(fixture.nativeElement.textContent).toBe('Peru 4 PERU')
})

describe.each([
  ['before its effect has run', () => {}],
  ['once it is live', () => TestBed.tick()],
])('a read is right in the same tick, %s,', (_, start) => {
  test('after a key change', () => {
    const client = setUp()
    client.setQueryData(['a'], 'A')
    client.setQueryData(['b'], 'B')
    const key = signal('a')
    const query = inContext(() => injectQuery(() => cached(key())))
    const read = computed(() => [query.data(), query.status(), query.fetchStatus()])
    start()

    expect(read()).toEqual(['A', 'success', 'idle'])
    key.set('b')
    expect(read()).toEqual(['B', 'success', 'idle'])
    key.set('c')
    expect(read()).toEqual([undefined, 'pending', 'fetching'])
    expect(client.getQueryState(['c'])).toBeUndefined()
  })

  test('after setQueryData', () => {
    const client = setUp()
    const query = inContext(() => injectQuery(() => cached<number>('a')))
    const list = inContext(() => injectQueries(() => ({ queries: [cached<number>('a')] })))
    const double = query.select((value) => value * 2)
    start()

    for (const value of [1, 2]) {
      expect(query.data()).not.toBe(value)
      client.setQueryData(['a'], value)
      expect([query.data(), double(), list()[0].data()]).toEqual([value, value * 2, value])
    }
  })

  test('and refetch uses the new options', async () => {
    setUp()
    const key = signal('a')
    const asked: string[] = []
    const query = inContext(() =>
      injectQuery(() => ({
        queryKey: [key()],
        queryFn: ({ queryKey }) => asked.push(queryKey[0]!),
      })),
    )
    start()
    asked.length = 0

    key.set('b')
    const result = query.refetch()
    expect(asked).toEqual(['b'])
    TestBed.tick()
    expect((await result).data).toBe(1)
    expect(asked).toEqual(['b'])
  })
})

test('mutate() in a constructor shows at once, and its outcome is not lost', async () => {
  @Component({ template: '{{ save.status() }} {{ save.data() }}' })
  class Form {
    readonly save = injectMutation(() => ({ mutationFn: async (text: string) => text.length }))
    readonly seen = [this.save.status()]

    constructor() {
      this.save.mutate('abc')
      this.seen.push(this.save.status())
    }
  }
  setUp()
  const fixture = TestBed.createComponent(Form)
  expect(fixture.componentInstance.seen).toEqual(['idle', 'pending'])
  await fixture.whenStable()
  expect(fixture.nativeElement.textContent).toBe('success 3')
})

test("a mutation's callbacks read what has just been written", async () => {
  const client = setUp()
  client.setQueryData(['a'], 'old')
  const seen: unknown[] = []
  const query = inContext(() => injectQuery(() => cached('a')))
  const save = inContext(() =>
    injectMutation(() => ({
      mutationFn: async () => 'saved',
      onMutate() {
        client.setQueryData(['a'], 'new')
        seen.push(query.data(), save.status(), save.data())
      },
    })),
  )
  TestBed.tick()
  expect([query.data(), save.status()]).toEqual(['old', 'idle'])

  await save.mutateAsync(undefined, { onSuccess: () => seen.push(save.status(), save.data()) })
  expect(seen).toEqual(['new', 'pending', undefined, 'success', 'saved'])
})

test('select follows the signals that it reads, and keeps the identity of an equal result', () => {
  const client = setUp()
  client.setQueryData(['a'], [1, 5, 9])
  const least = signal(4)
  const { select } = inContext(() => injectQuery(() => cached<number[]>('a')))
  const large = select((numbers) => numbers.filter((number) => number > least()))
  const first = large()

  least.set(3)
  expect(large()).toBe(first)
  least.set(6)
  expect(large()).toEqual([9])
})

test('one update among a thousand rows checks one row', async () => {
  const checked: number[] = []
  @Component({ selector: 'table-row', template: '{{ note() }}{{ query.data() }}' })
  class Row {
    readonly id = input.required<number>()
    readonly query = injectQuery(() => ({ queryKey: ['row', this.id()], queryFn: () => 'same' }))
    readonly note = () => void checked.push(this.id())
  }
  @Component({ imports: [Row], template: '@for (id of ids; track id) { <table-row [id]="id" /> }' })
  class Table {
    readonly ids = Array.from({ length: 1000 }, (_, id) => id)
  }
  const client = setUp()
  await TestBed.createComponent(Table).whenStable()
  checked.length = 0

  await client.refetchQueries()
  client.setQueryData(['row', 7], 'new')
  await whenStable()
  expect(new Set(checked)).toEqual(new Set([7]))
}, 60_000)

describe("the application's functions are untracked", () => {
  test.each(['refetch', 'fetchNextPage', 'mutate', 'invalidateQueries', 'setQueryData'] as const)(
    'when an effect calls %s',
    async (call) => {
      const client = setUp()
      const hidden = signal(0)
      const peek = vi.fn(() => hidden())
      const { feed, save } = inContext(() => ({
        feed: injectInfiniteQuery(() => ({
          queryKey: ['feed'],
          queryFn: peek,
          initialPageParam: 0,
          getNextPageParam: () => 1,
        })),
        save: injectMutation(() => ({ mutationFn: async () => peek(), onMutate: peek })),
      }))
      await whenStable()
      peek.mockClear()
      const calls = {
        refetch: () => feed.refetch(),
        fetchNextPage: () => feed.fetchNextPage(),
        mutate: () => save.mutate(),
        invalidateQueries: () => client.invalidateQueries(),
        setQueryData: () => client.setQueryData(['other'], peek),
      }
      const run = vi.fn(() => void calls[call]())
      inContext(() => effect(run))
      await whenStable()
      expect(peek).toHaveBeenCalled()

      hidden.set(1)
      await whenStable()
      expect(run).toHaveBeenCalledOnce()
    },
  )

  test('when a query starts', async () => {
    setUp()
    const hidden = signal(0)
    const options = vi.fn(() => ({ queryKey: ['a'], queryFn: () => hidden() }))
    const query = inContext(() => injectQuery(options))
    await whenStable()
    hidden.set(1)
    await whenStable()
    expect(query.data()).toBe(0)
    expect(options).toHaveBeenCalledOnce()
  })
})

describe('Angular raises no error', () => {
  test('for calls that a computed makes', async () => {
    const client = setUp()
    const injector = TestBed.inject(Injector)
    const requests = signal(0)
    const queryFn = () => (requests.update((count) => count + 1), 'answer')
    const save = injectMutation(() => ({ mutationFn: async () => 1 }), { injector })
    const fetching = injectIsFetching(undefined, { injector })
    expect([save.status(), fetching()]).toEqual(['idle', 0])

    const made = computed(() => {
      const query = injectQuery(() => ({ queryKey: ['a'], queryFn }), { injector })
      void query.refetch()
      client.setQueryData(['b'], 1)
      save.mutate()
      return query
    })
    const query = made()
    await whenStable()
    expect([query.data(), save.status(), fetching()]).toEqual(['answer', 'success', 0])
    expect(made()).toBe(query)
  })

  test('when a child starts work that its parent has already shown', async () => {
    const answer = Promise.withResolvers<string>()
    @Component({ selector: 'the-child', template: '{{ query.status() }}' })
    class Child {
      readonly query = injectQuery(() => ({ queryKey: ['a'], queryFn: () => answer.promise }))
      readonly #client = inject(QueryClient)

      ngAfterViewInit() {
        this.#client.setQueryData(['b'], 'written')
      }
    }
    @Component({
      imports: [Child],
      template: '{{ fetching() }} {{ other.data() }} @if (true) {<the-child />}',
    })
    class Parent {
      readonly fetching = injectIsFetching({ queryKey: ['a'] })
      readonly other = injectQuery(() => cached('b'))
    }
    setUp()
    const fixture = TestBed.createComponent(Parent)
    fixture.detectChanges()
    expect(fixture.nativeElement.textContent).toBe('1 written pending')
  })
})

test('an interval function follows a signal that it reads only in a later state', async () => {
  const client = setUp()
  const interval = signal<number | false>(false)
  inContext(() =>
    injectQuery(() => ({
      queryKey: ['a'],
      queryFn: async () => 1,
      refetchInterval: (query) => (query.state.data ? interval() : false),
    })),
  )
  const polls = () => client.getDeadlines().filter(({ kind }) => kind === 'interval').length
  await whenStable()
  expect(polls()).toBe(0)
  interval.set(3_600_000)
  TestBed.tick()
  expect(polls()).toBe(1)
})
