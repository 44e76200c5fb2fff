import { QueryClient, QueryClientProvider, type DefaultOptions } from '@tanstack/react-query'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { Component, type ReactNode } from 'react'
import { onTestFinished, vi } from 'vitest'

/** How long the API takes to answer. */
export const LATENCY = 10

/** An application under fake time: its client, and an API that keeps a list of its requests. */
export function createApp(queries?: DefaultOptions['queries']) {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
  })
  onTestFinished(() => void vi.useRealTimers())
  const client = new QueryClient({ defaultOptions: { queries: { retry: false, ...queries } } })
  const capitals: Record<string, string> = { NO: 'Oslo', PE: 'Lima', KE: 'Nairobi' }
  const requests: string[] = []

  async function respond<T>(request: string, answer: () => T): Promise<T> {
    requests.push(request)
    await new Promise((resolve) => setTimeout(resolve, LATENCY))
    return answer()
  }

  return {
    client,
    capitals,
    requests,
    respond,
    capitalOf: (code: string) => ({
      queryKey: ['capital', code],
      queryFn: () =>
        respond(code, () => {
          if (!capitals[code]) throw new Error(`No ${code}`)
          return capitals[code]
        }),
    }),
    show: (page: ReactNode, options?: { reactStrictMode: boolean }) =>
      act(async () =>
        render(page, {
          ...options,
          wrapper: ({ children }) => (
            <QueryClientProvider client={client}>{children}</QueryClientProvider>
          ),
        }),
      ),
  }
}

/** Lets time pass: by default one request, and the timer on which its listeners are told. */
export const pass = (ms = LATENCY + 1) =>
  act(async () => void (await vi.advanceTimersByTimeAsync(ms)))

export async function click(): Promise<void> {
  fireEvent.click(screen.getByRole('button'))
  await pass(1)
}

export const pageText = () => document.body.textContent

/** Shows a caught error on a button that tries again. */
export class Boundary extends Component<{ children: ReactNode; onReset?(): void }> {
  override state: { error?: Error } = {}

  static getDerivedStateFromError = (error: Error) => ({ error })

  override render() {
    const retry = () => {
      this.props.onReset?.()
      this.setState({ error: undefined })
    }
    const { error } = this.state
    return error ? <button onClick={retry}>Caught: {error.message}</button> : this.props.children
  }
}
