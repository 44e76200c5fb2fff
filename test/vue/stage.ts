import { QueryClient, VueQueryPlugin } from 'sigquery/vue'
import { onTestFinished } from 'vitest'
import { createApp, h, nextTick, Suspense } from 'vue'
import { Stage } from '../conformance/stage.js'

/** The conformance suite's stage, with Vue's client, for components that a test writes itself. */
export class VueStage extends Stage {
  override readonly client = new QueryClient({ defaultOptions: { queries: { retry: false } } })

  constructor() {
    super({ act: (step) => step().then(() => nextTick()) })
  }

  /** Mounts the component that has this `setup`, below a `Suspense`. */
  async show(setup, pluginOptions?) {
    const container = document.createElement('div')
    const errors: unknown[] = []
    const child = { setup }
    const app = createApp(() =>
      h(Suspense, null, { default: () => h(child), fallback: () => h('p', 'waiting') }),
    ).use(VueQueryPlugin, { queryClient: this.client, ...pluginOptions })
    app.config.errorHandler = (error) => errors.push(error)
    await this.act(() => app.mount(container))
    onTestFinished(() => void (container.firstChild && app.unmount()))
    return {
      errors,
      get text() {
        return container.textContent
      },
      unmount: () => this.act(() => app.unmount()),
    }
  }
}
