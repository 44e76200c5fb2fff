// Importing this gives each test fake time, and a tab that is in view and online.
import { TestBed } from '@angular/core/testing'
import { Subject, type Observable } from 'rxjs'
import { focusManager, onlineManager } from 'sigquery/angular'
import { QueryStore, type StoreOptions } from 'sigquery/angular/store'
import { afterEach, beforeEach, vi } from 'vitest'
import { setUp } from '../stage.js'

export const boom = new Error('boom')

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  TestBed.resetTestingModule()
  focusManager.setFocused(undefined)
  onlineManager.setOnline(true)
  vi.useRealTimers()
})

/** Ends the tick, and lets `ms` go by. */
export async function pass(ms = 0): Promise<void> {
  await vi.advanceTimersByTimeAsync(ms)
}

/** Keeps all that `source` emits, and then 'complete'. */
export function collect<T>(source: Observable<T>): (T | 'complete')[] {
  const seen: (T | 'complete')[] = []
  source.subscribe({ next: (value) => seen.push(value), complete: () => seen.push('complete') })
  return seen
}

/** Registers the store 'a', whose requests wait for the test to answer them. */
export function start(more: Partial<StoreOptions<any, any>> = {}) {
  const client = setUp()
  const stores = TestBed.inject(QueryStore)
  const asked: unknown[] = []
  const requests: Subject<unknown>[] = []
  const query = (param: unknown) => {
    asked.push(param)
    requests.push(new Subject())
    return requests.at(-1)!
  }
  const register = () => stores.registerStore({ key: 'a', initState: 'none', query, ...more })
  register()

  const answer = (data: unknown, request = requests.at(-1)!) => {
    request.next(data)
    request.complete()
  }
  return {
    client,
    stores,
    asked,
    requests,
    register,
    answer,
    status: stores.statusSignal('a'),
    data: stores.selectSignal('a'),
    fail: () => requests.at(-1)!.error(boom),
    /** Fetches `param`, and answers with `data`. */
    async load(param: unknown, data = param) {
      stores.fetch('a', param)
      await pass()
      answer(data)
    },
  }
}
