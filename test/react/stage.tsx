import { act, render } from '@testing-library/react'
import { Component, Suspense, version, type ReactNode } from 'react'
import { QueryClientProvider } from 'sigquery/react'
import { Stage } from '../conformance/stage.js'
import { takeLogs } from '../support/console.js'

export const isReact18 = version.startsWith('18.')

/** Keeps React from logging the errors that a boundary catches. React 18 has no such option. */
export const quietly = isReact18 ? {} : { onCaughtError() {} }

/** Shows an error as a button that tries again. */
export class Boundary extends Component<{
  children: ReactNode
  onReset?: () => void
  onError?: (error: Error) => void
}> {
  override state: { error?: Error } = {}
  static getDerivedStateFromError = (error: Error) => ({ error })

  override componentDidCatch(error: Error) {
    if (isReact18) takeLogs()
    this.props.onError?.(error)
  }

  readonly retry = () => {
    this.props.onReset?.()
    this.setState({ error: undefined })
  }

  override render() {
    const { error } = this.state
    if (!error) return this.props.children
    return <button onClick={this.retry}>failed: {error.message}</button>
  }
}

/** The conformance suite's stage, for components that a test writes itself. */
export class ReactStage extends Stage {
  constructor() {
    super({ act: (step) => act(step) })
  }

  /** Renders `children` below a provider and both kinds of boundary. */
  async show(children: ReactNode, { reactStrictMode = false } = {}) {
    const wrapper = ({ children }) => (
      <QueryClientProvider client={this.client}>
        <Boundary>
          <Suspense fallback="waiting">{children}</Suspense>
        </Boundary>
      </QueryClientProvider>
    )
    let page: ReturnType<typeof render>
    await this.act(() => (page = render(children, { wrapper, reactStrictMode, ...quietly })))
    return {
      /** What a user sees: React hides what has suspended, but leaves it in the page. */
      get text() {
        const copy = page.container.cloneNode(true) as Element
        for (const hidden of copy.querySelectorAll('[style*="none"]')) hidden.remove()
        return copy.textContent
      },
      update: (next: ReactNode) => this.act(() => page.rerender(next)),
      click: () => this.act(() => page.container.querySelector('button')!.click()),
      unmount: () => this.act(() => page.unmount()),
    }
  }
}
