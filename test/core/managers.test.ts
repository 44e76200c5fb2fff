import {
  environmentManager,
  focusManager,
  onlineManager,
  timeoutManager,
  type TimeoutProvider,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { atEnd, cachedKeys, client, counter, live, pass, queryKey } from './harness.js'

/** Gives the managers a page to listen to. */
function openPage() {
  const page = {
    window: new EventTarget(),
    document: { visibilityState: 'visible' },
    navigator: { onLine: true },
  }
  for (const [name, value] of Object.entries(page)) vi.stubGlobal(name, value)
  atEnd(vi.unstubAllGlobals)
  return { ...page, fire: (type: string) => (page.window.dispatchEvent(new Event(type)), pass()) }
}

describe('in a page', () => {
  test('visibilitychange drives the focus refetch', async () => {
    const { document, fire } = openPage()
    const query = await live({ queryFn: counter() })
    document.visibilityState = 'hidden'
    await fire('visibilitychange')
    expect([focusManager.isFocused(), query.data.value]).toEqual([false, 1])
    document.visibilityState = 'visible'
    await fire('visibilitychange')
    expect([focusManager.isFocused(), query.data.value]).toEqual([true, 2])
  })

  test('setFocused overrides the visibility, until it is given undefined', () => {
    openPage().document.visibilityState = 'hidden'
    focusManager.setFocused(true)
    expect(focusManager.isFocused()).toBe(true)
    focusManager.setFocused(undefined)
    expect(focusManager.isFocused()).toBe(false)
  })

  test('offline and online drive the reconnect refetch', async () => {
    const { fire } = openPage()
    const query = await live({ queryFn: counter() })
    await fire('offline')
    expect([onlineManager.isOnline(), query.data.value]).toEqual([false, 1])
    await fire('online')
    expect([onlineManager.isOnline(), query.data.value]).toEqual([true, 2])
  })

  test('a network that came back while nobody listened is noticed', async () => {
    const { navigator, fire } = openPage()
    const query = await live({ queryFn: counter() })
    navigator.onLine = false
    await fire('offline')
    query.stop()
    navigator.onLine = true
    await fire('online')
    expect((await live({ queryFn: () => 'back' })).data.value).toBe('back')
  })

  test('the listeners are there only while something is watched or mounted', async () => {
    const { window } = openPage()
    const add = vi.spyOn(window, 'addEventListener')
    const remove = vi.spyOn(window, 'removeEventListener')
    client.unmount()
    client.mount()
    client.mount()
    ;(await live({ queryFn: counter() })).stop()
    client.unmount()
    expect([add.mock.calls.length, remove.mock.calls.length]).toEqual([3, 0])
    client.unmount()
    expect(remove.mock.calls).toEqual(add.mock.calls)
  })

  test('a window without events, as in React Native, does no harm', async () => {
    openPage()
    vi.stubGlobal('window', {})
    expect((await live({ queryFn: counter() })).data.value).toBe(1)
  })
})

// Each test has managers of its own, since a replaced source cannot be put back.
async function freshCore() {
  vi.resetModules()
  return import('sigquery')
}

describe.each(['focusManager', 'onlineManager'] as const)('%s', (name) => {
  test('tells of each change once, from a source that can be replaced', async () => {
    const manager = (await freshCore())[name]
    const listener = vi.fn()
    const cleanUp = vi.fn()
    const source = vi.fn((_report: (isThere: boolean) => void) => cleanUp)
    manager.setEventListener(source)
    const unsubscribe = manager.subscribe(listener)
    for (const isThere of [false, false, true]) source.mock.lastCall![0](isThere)
    expect(listener.mock.calls).toEqual([[false], [true]])

    unsubscribe()
    expect(cleanUp).toHaveBeenCalledOnce()
    manager.subscribe(listener)
    const replacement = vi.fn()
    manager.setEventListener(replacement)
    expect([source, cleanUp, replacement].map(({ mock }) => mock.calls.length)).toEqual([2, 2, 1])
  })
})

test('a host without a window is a server, until it says otherwise', async () => {
  const { environmentManager: fresh, isServer } = await freshCore()
  expect([fresh.isServer(), isServer, environmentManager.isServer()]).toEqual([true, true, false])
  openPage()
  expect(fresh.isServer()).toBe(false)
})

test("all timers come from timeoutManager's provider", () => {
  const provider = {
    setTimeout: vi.fn((_wake: () => void, _delay: number) => 7),
    clearTimeout: vi.fn(),
    setInterval: vi.fn(() => 8),
    clearInterval: vi.fn(),
  }
  timeoutManager.setTimeoutProvider(provider)
  atEnd(() => timeoutManager.setTimeoutProvider(globalThis as unknown as TimeoutProvider))
  client.setQueryData(queryKey, 1)
  expect(vi.getTimerCount()).toBe(0)
  provider.setTimeout.mock.lastCall![0]()
  expect(cachedKeys()).toEqual([])

  client.setQueryData(queryKey, 1)
  client.clear()
  timeoutManager.clearInterval(timeoutManager.setInterval(() => {}, 1))
  expect([provider.clearTimeout.mock.calls, provider.clearInterval.mock.calls]).toEqual([
    [[7]],
    [[8]],
  ])
})
