// TanStack's classes are replaced by recorders here. test/apps/angular.test.ts runs the real ones.
import { ElementRef, inject, Injectable, PLATFORM_ID, signal, type Provider } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { onlineManager, provideQueryClient, QueryClient } from 'sigquery/angular'
import { injectDevtoolsPanel, withDevtools, type DevtoolsOptions } from 'sigquery/angular/devtools'
import { beforeEach, expect, test, vi } from 'vitest'
import { inContext, setUp } from './stage.js'

const tools = vi.hoisted((): any[] => [])
vi.mock('@tanstack/query-devtools', () => {
  class Tool {
    element?: HTMLElement
    setPosition = vi.fn()
    setTheme = vi.fn()
    setClient = vi.fn()
    unmount = vi.fn()
    constructor(readonly config: object) {
      tools.push(this)
    }
    mount(element: HTMLElement) {
      this.element = element
    }
  }
  return { TanstackQueryDevtools: Tool, TanstackQueryDevtoolsPanel: Tool }
})
beforeEach(() => void tools.splice(0))

async function settle() {
  TestBed.tick()
  await vi.dynamicImportSettled()
  TestBed.tick()
}

async function start(feature = withDevtools(), ...providers: Provider[]) {
  TestBed.configureTestingModule({
    providers: [provideQueryClient(() => new QueryClient(), feature), providers],
  })
  await settle()
}

test("the devtools show the application's client unasked, and leave with it", async () => {
  await start()
  const [{ config, element, unmount }] = tools
  expect(config.client).toBe(TestBed.inject(QueryClient))
  expect(config.onlineManager).toBe(onlineManager)
  expect(element.parentNode).toBe(document.body)

  TestBed.resetTestingModule()
  expect(unmount).toHaveBeenCalledOnce()
  expect(element.isConnected).toBe(false)
})

test('they come and go with loadDevtools, and take other options as they are', async () => {
  const options = signal<DevtoolsOptions>({ loadDevtools: false })
  await start(withDevtools(options))
  expect(tools).toEqual([])

  options.set({ loadDevtools: true, position: 'top', styleNonce: 'n' })
  await settle()
  expect(tools).toMatchObject([{ config: { position: 'top', styleNonce: 'n' } }])

  options.set({ position: 'left' })
  await settle()
  expect(tools).toHaveLength(1)
  expect(tools[0].setPosition.mock.calls).toEqual([['left']])
  expect(tools[0].setTheme).not.toHaveBeenCalled()

  options.set({ loadDevtools: false })
  await settle()
  expect(tools[0].element.isConnected).toBe(false)
})

@Injectable({ providedIn: 'root' })
class Preferences {
  readonly client = inject(QueryClient)
  readonly theme = 'dark' as const
}

test.each([
  ['deps', withDevtools(({ theme }: Preferences) => ({ theme }), { deps: [Preferences] })],
  ['inject', withDevtools(() => ({ theme: inject(Preferences).theme }))],
])('the options may come by %s from a service that uses the client', async (_, feature) => {
  await start(feature)
  expect(tools).toMatchObject([{ config: { theme: 'dark' } }])
})

test('a server shows neither form', async () => {
  await start(withDevtools(), { provide: PLATFORM_ID, useValue: 'server' })
  inContext(() => injectDevtoolsPanel(() => ({ hostElement: new ElementRef(document.body) })))
  await settle()
  expect(tools).toEqual([])
})

test('a panel follows its host element until it is destroyed', async () => {
  const client = setUp()
  const [first, second] = [document.createElement('div'), document.createElement('div')]
  const host = signal<ElementRef | undefined>(undefined)
  const onClose = vi.fn()
  const panel = inContext(() => injectDevtoolsPanel(() => ({ hostElement: host(), onClose })))
  const shownIn = async (element?: HTMLElement) => {
    host.set(element && new ElementRef(element))
    await settle()
    return [first.children.length, second.children.length]
  }
  expect(await shownIn()).toEqual([0, 0])
  expect(await shownIn(first)).toEqual([1, 0])
  expect(await shownIn(second)).toEqual([0, 1])
  expect(tools[1].config.client).toBe(client)
  tools[1].config.onClose()
  expect(onClose).toHaveBeenCalledOnce()

  panel.destroy()
  expect(await shownIn(first)).toEqual([0, 0])
})

test('a panel that is given a client needs none from its injector', async () => {
  const client = new QueryClient()
  inContext(() =>
    injectDevtoolsPanel(() => ({ client, hostElement: new ElementRef(document.body) })),
  )
  await settle()
  expect(tools[0].config.client).toBe(client)
})

test('options that are no function are refused', () => {
  expect(() => withDevtools({} as never)).toThrow(/withDevtools is an object. Pass a function/)
  expect(() => injectDevtoolsPanel({} as never)).toThrow(/Panel is an object. Pass a function/)
})
