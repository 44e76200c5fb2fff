import type { Component } from 'solid-js'
import { onTestFinished } from 'vitest'
import { Stage } from '../../conformance/stage.js'
import { adapterOf } from './adapter.js'
import type { Kit } from './kit.js'

/** The conformance suite's stage, with a document to show components in. */
export class Page extends Stage {
  readonly host = document.body.appendChild(document.createElement('div'))
  /** Each text that the page has had, in order. */
  readonly frames: string[] = []
  readonly #kit: Kit
  #dispose: (() => void) | undefined

  constructor(kit: Kit) {
    super(adapterOf(kit))
    this.#kit = kit
    const frames = new MutationObserver(() => this.#noteFrame())
    frames.observe(this.host, { subtree: true, childList: true, characterData: true })
    onTestFinished(async () => {
      frames.disconnect()
      await this.close()
      this.host.remove()
    })
  }

  get text(): string {
    return this.host.textContent
  }

  /** Renders `App` below a provider. */
  show(App: Component): Promise<void> {
    const { QueryClientProvider, render } = this.#kit
    const Provided = () => (
      <QueryClientProvider client={this.client}>
        <App />
      </QueryClientProvider>
    )
    return this.act(() => {
      this.#dispose = render(Provided, this.host)
      this.#noteFrame()
    })
  }

  close(): Promise<void> {
    return this.act(() => this.#dispose?.())
  }

  click(): Promise<void> {
    return this.act(() => this.host.querySelector('button')!.click())
  }

  /** Puts `data` in the cache, for the key of `item(id)`. */
  write(id: unknown, data: unknown): Promise<void> {
    return this.act(() => this.client.setQueryData(['item', id], data))
  }

  /** Changes to the document that `step` causes. */
  async changesIn(step: () => Promise<unknown>): Promise<MutationRecord[]> {
    const changes: MutationRecord[] = []
    const observer = new MutationObserver((records) => changes.push(...records))
    const everything = { subtree: true, childList: true, characterData: true, attributes: true }
    observer.observe(this.host, everything)
    await step()
    changes.push(...observer.takeRecords())
    observer.disconnect()
    return changes
  }

  #noteFrame(): void {
    if (this.frames.at(-1) !== this.text) this.frames.push(this.text)
  }
}
