// Where the stand-in for `@tanstack/react-query` differs from the binding.
import { act, render, screen } from '@testing-library/react'
import { QueryClient, useIsFetching } from 'sigquery/compat/react'
import { expect, test } from 'vitest'

test("a fetch that starts in another component's render is counted, with no warning", async () => {
  const client = new QueryClient()
  const answer = Promise.withResolvers<string>()
  const Count = () => <output>{useIsFetching({}, client)}</output>
  function Eager() {
    void client.prefetchQuery({ queryKey: ['news'], queryFn: () => answer.promise })
    return null
  }

  const { rerender } = render([<Count key="count" />])
  await act(async () => rerender([<Count key="count" />, <Eager key="eager" />]))
  expect(screen.getByRole('status').textContent).toBe('1')

  await act(async () => answer.resolve('Rain'))
  expect(screen.getByRole('status').textContent).toBe('0')
})
