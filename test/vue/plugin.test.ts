import { QueryClient, useIsRestoring, useQuery, useQueryClient, VueQueryPlugin } from 'sigquery/vue'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { createApp } from 'vue'
import { takeLogs } from '../support/console.js'
import { VueStage } from './stage.js'

let stage: VueStage
beforeEach(() => void (stage = new VueStage()))

test('each application gets a client of its own, as configured', () => {
  const queryClientConfig = { defaultOptions: { queries: { staleTime: 5 } } }
  const [first, second] = [1, 2].map(() =>
    createApp({}).use(VueQueryPlugin, { queryClientConfig }).runWithContext(useQueryClient),
  )
  expect(first).not.toBe(second)
  expect(first.getDefaultOptions()).toEqual(queryClientConfig.defaultOptions)
})

test('a client can be provided under a name', () => {
  const queryClient = new QueryClient()
  const app = createApp({}).use(VueQueryPlugin, { queryClient, queryClientKey: 'admin' })
  expect(app.runWithContext(() => useQueryClient('admin'))).toBe(queryClient)
  expect(() => app.runWithContext(() => useQueryClient('shop'))).toThrow("queryClientKey: 'shop'")
})

test('a call outside setup, or with something else for a client, names the fix', () => {
  expect(() => useQuery(stage.item('a'))).toThrow('in setup(), or pass it a QueryClient')
  expect(() => useQuery(stage.item('a'), {})).toThrow('Pass a QueryClient')
  expect(() => createApp({}).use(VueQueryPlugin, { queryClient: {} })).toThrow('Pass a QueryClient')
})

describe('clientPersister', () => {
  async function restore() {
    const [stop, onSuccess] = [vi.fn(), vi.fn()]
    const page = await stage.show(
      () => {
        const isRestoring = useIsRestoring()
        useQuery(stage.item('a'))
        return () => `${isRestoring.value}`
      },
      { clientPersister: () => [stop, stage.ask('storage')], clientPersisterOnSuccess: onSuccess },
    )
    return { page, stop, onSuccess }
  }

  test('holds queries back until it has restored, and stops with the application', async () => {
    const { page, stop, onSuccess } = await restore()
    expect([page.text, stage.asked]).toEqual(['true', ['storage']])
    await stage.answer('storage', undefined)
    expect([page.text, stage.asked]).toEqual(['false', ['storage', 'a']])
    expect(onSuccess).toHaveBeenCalledWith(stage.client)
    await page.unmount()
    expect(stop).toHaveBeenCalledOnce()
  })

  test("shows in the client's isRestoring", async () => {
    const page = await stage.show(() => () => `${stage.client.isRestoring.value}`, {
      clientPersister: () => [() => {}, stage.ask('storage')],
    })
    expect(page.text).toBe('true')
    await stage.answer('storage', undefined)
    expect(page.text).toBe('false')
  })

  test('that fails is reported, and lets the queries go', async () => {
    const { onSuccess } = await restore()
    await stage.answer('storage', new Error('corrupt'))
    expect([stage.asked, onSuccess.mock.calls]).toEqual([['storage', 'a'], []])
    expect(takeLogs()).toEqual([expect.stringContaining('corrupt')])
  })
})
