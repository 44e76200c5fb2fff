import { computed, effect, signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { effect as watch } from '@preact/signals-core'
import { EMPTY, of, take } from 'rxjs'
import { environmentManager } from 'sigquery/angular'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { inContext } from '../stage.js'
import { boom, collect, pass, start } from './stage.js'

const IDLE = { ts: 0, data: 'none', loading: false, error: null, untrustedData: false }
const LOADING = { ...IDLE, loading: true, untrustedData: true }

describe('fetch', () => {
  test('takes the status from initState through loading to the answer', async () => {
    const { stores, asked, answer } = start()
    const statuses = collect(stores.status('a'))
    await pass(1000)
    expect(asked).toEqual([])

    stores.fetch('a', 1)
    await pass(5)
    answer('one')
    expect(statuses).toEqual([IDLE, LOADING, { ...IDLE, data: 'one', ts: Date.now() }])
  })

  test('shows in the same tick, to a signal and to a new subscriber', async () => {
    const { stores, status, load } = start()
    await load(1)
    stores.fetch('a', 2)
    expect([status(), ...collect(stores.status('a'))]).toEqual([LOADING, LOADING])
  })

  test("collapses a tick's calls into the last, for the server and for subscribers", async () => {
    const { stores, asked, load } = start({ caching: 5 })
    for (const param of [1, 2, 3]) await load(param)
    const seen = collect(stores.select('a'))
    for (const param of [1, 4, 2]) stores.fetch('a', param)
    await pass()
    expect(asked.slice(3)).toEqual([2])
    expect(seen).toEqual([3, 2])
  })

  test.each([
    ['another param', 2],
    ['the same param', 1],
  ])('cancels an older request for %s', async (_, param) => {
    const { client, stores, requests, answer, data } = start()
    stores.fetch('a', 1)
    await pass()
    // Not even a caller who awaits it keeps it going.
    void client.refetchQueries()
    stores.fetch('a', param)
    await pass()
    expect(requests.map(({ observed }) => observed)).toEqual([false, true])
    answer('new')
    answer('old', requests[0])
    expect(data()).toBe('new')
  })

  test('asks once for an Observable that answers at once', async () => {
    const query = vi.fn((param) => of(param))
    const { stores, status } = start({ query })
    for (const param of [1, 1, 2]) {
      stores.fetch('a', param)
      await pass()
      expect(status()).toMatchObject({ data: param, loading: false })
    }
    expect(query).toHaveBeenCalledTimes(3)
  })

  test('shows each value of a stream, until the next fetch closes it', async () => {
    const { stores, requests } = start()
    const seen = collect(stores.select('a'))
    stores.fetch('a')
    await pass()
    for (const value of [1, 2]) requests[0]!.next(value)
    stores.fetch('a')
    await pass()
    expect([seen, requests[0]!.observed]).toEqual([['none', 1, 2], false])
  })

  test('may be called by the query function', async () => {
    const query = (param: number) => (param < 3 && stores.fetch('a', param + 1), of(param))
    const { stores, status } = start({ query })
    stores.fetch('a', 1)
    await pass()
    expect(status()).toMatchObject({ data: 3, loading: false })
  })

  test('waits while the cache is being restored', async () => {
    const { client, stores, asked, status } = start()
    client.restoring.begin()
    const statuses = collect(stores.status('a'))
    stores.fetch('a', 1)
    await pass()
    client.setQueryData(['QueryStore', 'a', 1], 'stored')
    expect([asked, statuses]).toEqual([[], [IDLE, LOADING]])
    client.restoring.end()
    expect([asked, status().data, status().loading]).toEqual([[1], 'stored', true])
  })

  test.each([
    [true, [undefined]],
    [{ param: 7 }, [7]],
    [false, []],
  ])('is made on registration by prefetch: %j', async (prefetch, params) => {
    const { asked, status } = start({ prefetch })
    expect(status().loading).toBe(!!prefetch)
    await pass()
    expect(asked).toEqual(params)
  })
})

describe('a failure', () => {
  test('comes after two retries, keeps the data, and ends no Observable', async () => {
    const { stores, asked, fail, load, status } = start({ retryDelay: 10 })
    const seen = collect(stores.select('a'))
    await load(1, 'first')
    stores.reload('a')
    for (const wait of [0, 10, 10]) {
      await pass(wait)
      expect(status()).toMatchObject({ loading: true, error: null })
      fail()
    }
    await pass(60_000)
    expect(asked).toHaveLength(4)
    expect(status()).toMatchObject({
      data: 'first',
      loading: false,
      error: boom,
      untrustedData: true,
    })

    await load(1, 'second')
    expect(status()).toMatchObject({ error: null, untrustedData: false })
    expect(seen).toEqual(['none', 'first', 'second'])
  })

  test("is retried after the client's delay, if the store has none", async () => {
    const { client, stores, asked, fail } = start()
    client.setDefaultOptions({ queries: { retryDelay: 7 } })
    stores.fetch('a')
    await pass()
    fail()
    await pass(7)
    expect(asked).toHaveLength(2)
  })

  test('is not retried once a newer fetch has come', async () => {
    const { stores, asked, fail, load } = start()
    stores.fetch('a', 1)
    await pass()
    fail()
    await load(2)
    await pass(60_000)
    expect(asked).toEqual([1, 2])
  })

  test('is not retried on a server', async () => {
    environmentManager.setIsServer(() => true)
    onTestFinished(() => environmentManager.setIsServer(() => false))
    const { fail, status } = start({ prefetch: true })
    await pass()
    fail()
    expect(status().error).toBe(boom)
  })

  test.each([
    ['throws', () => JSON.parse('{'), 'JSON'],
    ['ends with no value', () => EMPTY, 'ended without a value'],
    ['emits undefined', () => of(undefined), 'got undefined'],
  ])('is what the status shows of a query that %s', async (_, query, message) => {
    const { status } = start({ query, retry: 0, prefetch: true })
    await pass()
    expect(status()).toMatchObject({ data: 'none', untrustedData: true })
    expect(status().error!.message).toContain(message)
  })
})

describe('the other actions', () => {
  test('reload repeats the last param, and does nothing before there is one', async () => {
    const { stores, asked, load, status } = start()
    stores.reload('a')
    await load(1)
    stores.reload('a')
    await pass()
    expect(asked).toEqual([1, 1])
    expect(status()).toMatchObject({ data: 1, loading: true })
  })

  test('mutate starts from initState, and subscribers hear at once', () => {
    const { stores, status } = start()
    const seen = collect(stores.select('a'))
    stores.mutate('a', (data) => `${data}!`)
    stores.mutate('a', null)
    stores.mutate('a', () => undefined)
    expect(seen).toEqual(['none', 'none!', null])
    expect(status()).toEqual({ ...IDLE, data: null, ts: Date.now() })
  })

  test("mutate after fetch changes the new param's data, until the answer", async () => {
    const { stores, asked, answer, load, status } = start()
    await load(1)
    stores.fetch('a', 2)
    stores.mutate('a', (data) => `${data}!`)
    await pass()
    expect([asked, status()]).toMatchObject([[1, 2], { data: 'none!', loading: true }])
    answer('two')
    expect(status().data).toBe('two')
  })

  test('reset cancels, stops the polling, and forgets every param', async () => {
    const { stores, asked, requests, load, status } = start({ caching: 1, refetchInterval: 10 })
    await load(1)
    stores.fetch('a', 2)
    await pass()
    stores.fetch('a', 3)
    stores.reset('a')
    expect([status(), requests[1]!.observed]).toEqual([IDLE, false])
    stores.reload('a')
    await pass(1000)
    expect(asked).toEqual([1, 2])
    stores.fetch('a', 1)
    expect(status()).toEqual(LOADING)
  })
})

describe('a reader', () => {
  test('of a selector is woken only when its value changes', async () => {
    const { stores, load } = start({ initState: { a: 0, b: 0 } })
    const pick = ({ a }: any) => ({ a })
    const seen = collect(stores.select('a', pick))
    const selected = stores.selectSignal('a', pick)
    const derive = vi.fn(selected)
    const derived = computed(derive)
    for (const data of [
      { a: 1, b: 1 },
      { a: 1, b: 2 },
    ]) {
      await load(undefined, data)
      derived()
    }
    expect(seen).toEqual([{ a: 0 }, { a: 1 }])
    expect(derive).toHaveBeenCalledOnce()
  })

  test('has its selector called for undefined data too', () => {
    const { stores } = start({ initState: undefined })
    const pick = (data: unknown) => data ?? 'nobody'
    expect(collect(stores.select('a', pick))).toEqual(['nobody'])
    expect(stores.selectSignal('a', pick)()).toBe('nobody')
  })

  test('whose selector throws fails alone', () => {
    const { stores } = start()
    const error = vi.fn()
    stores.select('a', (data: any) => data.length).subscribe({ error })
    const seen = collect(stores.select('a'))
    stores.mutate('a', null)
    expect(error).toHaveBeenCalledWith(expect.any(TypeError))
    expect(seen).toEqual(['none', null])
  })

  test('never gets an older value after one that another reader has written', () => {
    const { stores } = start({ initState: 0 })
    stores.select('a').subscribe((count) => count === 1 && stores.mutate('a', 2))
    const seen = collect(stores.select('a'))
    stores.mutate('a', 1)
    expect(seen).toEqual([0, 2])
  })

  test('hears of what it writes on its first value', () => {
    const { stores } = start()
    const seen: unknown[] = []
    stores
      .select('a')
      .pipe(take(2))
      .subscribe((data) => {
        seen.push(data)
        stores.mutate('a', 'written')
      })
    expect(seen).toEqual(['none', 'written'])
  })

  test('of one store sees another as the same change has left it', () => {
    const { client, stores } = start()
    stores.registerStore({ key: 'b', staticStore: true })
    for (const key of ['a', 'b']) stores.mutate(key, 1)
    const seen = collect(stores.select('a', () => stores.selectSignal('b')()))
    client.setQueriesData({}, 2)
    expect(seen).toEqual([1, 2])
  })

  test('is no dependency of an effect that calls the store', async () => {
    const { stores, answer } = start()
    const other = signal(0)
    stores.select('a').subscribe(() => other())
    const run = vi.fn(() => {
      stores.fetch('a', 1)
      stores.mutate('a', () => other())
      stores.status('a').subscribe(() => other())
    })
    inContext(() => effect(run))
    onTestFinished(watch(run))
    TestBed.tick()
    await pass()
    answer('one')
    other.set(1)
    stores.registerStore({ key: 'b', staticStore: true })
    TestBed.tick()
    expect(run).toHaveBeenCalledTimes(2)
  })
})
