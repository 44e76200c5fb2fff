import * as standIn from 'sigquery/compat/svelte'
import { mount, unmount } from 'svelte'
import { expect, onTestFinished, test, vi } from 'vitest'
import Guarded from './components/Guarded.svelte'

const pages = { initialPageParam: 0, getNextPageParam: () => undefined }

test.each([
  ['query', (options) => [standIn.createQuery(() => options)]],
  ['infinite query', (options) => [standIn.createInfiniteQuery(() => ({ ...options, ...pages }))]],
  ['list', (options) => standIn.createQueries(() => ({ queries: [options] }))],
])('under setIsRestoringContext a %s waits, and the client itself does not', async (_, create) => {
  const client = new standIn.QueryClient()
  const queryFn = vi.fn(async () => 'fetched')
  const restoring = $state({ current: true })
  function setup() {
    standIn.setIsRestoringContext(restoring)
    expect(standIn.getIsRestoringContext()).toBe(restoring)
    const results = create({ queryKey: ['item'], queryFn })
    const isWaiting = standIn.useIsRestoring()
    return () => `${isWaiting.current} ${results[0].status} ${results[0].fetchStatus}`
  }
  const target = document.createElement('div')
  const app = mount(Guarded, { target, props: { client, setup } })
  onTestFinished(() => unmount(app).then(() => client.clear()))
  const expectText = (text) => expect.poll(() => target.textContent.trim()).toBe(text)

  expect(await client.fetchQuery({ queryKey: ['other'], queryFn: async () => 1 })).toBe(1)
  await expectText('true pending idle')
  expect(queryFn).not.toHaveBeenCalled()
  restoring.current = false
  await expectText('false success idle')
  expect(queryFn).toHaveBeenCalledOnce()
})

test('outside a component nothing is restoring', () => {
  expect(standIn.useIsRestoring().current).toBe(false)
})
