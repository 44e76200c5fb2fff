// @vitest-environment happy-dom
import { act, renderHook } from '@testing-library/react'
import { createElement, type ReactNode } from 'react'
import { persist } from 'sigquery/offline'
import { QueryClient, QueryClientProvider, useIsRestoring, useQuery } from 'sigquery/react'
import { expect, test, vi } from 'vitest'

test('a binding says that the client is restoring, until the stored data shows', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
  const options = { queryKey: ['key'], queryFn: () => 'fetched', staleTime: Infinity }
  const earlier = new QueryClient()
  earlier.setQueryData(options.queryKey, 'kept')
  persist(earlier, { storage: sessionStorage }).stop()

  const client = new QueryClient()
  const { restored, stop } = persist(client, { storage: () => sessionStorage })
  const wrapper = ({ children }: { children: ReactNode }) =>
    createElement(QueryClientProvider, { client, children })
  const { result, unmount } = renderHook(() => [useIsRestoring(), useQuery(options).data], {
    wrapper,
  })
  expect(result.current).toEqual([true, undefined])
  await act(() => restored)
  expect(result.current).toEqual([false, 'kept'])
  unmount()
  stop()
})
