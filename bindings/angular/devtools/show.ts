import {
  computed,
  effect,
  ErrorHandler,
  NgZone,
  signal,
  untracked,
  type Injector,
} from '@angular/core'
import { onlineManager, type QueryClient } from '../../../core/index.js'
import type { DevtoolsOptions, DevtoolsPanelOptions } from './types.js'

type Settings = DevtoolsOptions & DevtoolsPanelOptions & { client: QueryClient }

/** The options that can change while the devtools show, each with the method that takes it. */
const SETTERS = {
  client: 'setClient',
  errorTypes: 'setErrorTypes',
  theme: 'setTheme',
  initialIsOpen: 'setInitialIsOpen',
  buttonPosition: 'setButtonPosition',
  position: 'setPosition',
  onClose: 'setOnClose',
} as const

type Setter = (typeof SETTERS)[keyof typeof SETTERS]

/** What we use of TanStack's two classes. Their own types would refuse our client. */
interface Tool extends Partial<Record<Setter, (value: never) => void>> {
  mount(element: HTMLElement): void
  unmount(): void
}

interface Showing {
  injector: Injector
  form: 'TanstackQueryDevtools' | 'TanstackQueryDevtoolsPanel'
  /** Both may read signals. */
  settings: () => Settings
  parent: () => ParentNode | undefined
}

/**
 * Keeps TanStack's devtools in `parent` whenever there is one, and loads them the first time.
 * It ends with the injector, or with a call of the function that it returns.
 */
export function show({ injector, form, settings, parent }: Showing): () => void {
  // Their timers would otherwise keep an application with zone.js from ever being stable.
  const outside = (task: () => void): void =>
    untracked(() => injector.get(NgZone).runOutsideAngular(task))
  const place = computed(parent)
  const library = signal<Record<typeof form, new (config: never) => Tool> | undefined>(undefined)
  let shown: Tool | undefined

  const load = (): void =>
    void import('@tanstack/query-devtools').then(library.set, (error) =>
      injector.get(ErrorHandler).handleError(error),
    )

  const mounting = effect(
    (onCleanup) => {
      const [target, loaded] = [place(), library()]
      if (!target) return
      if (!loaded) return outside(load)
      outside(() => {
        const config = { ...settings(), onlineManager, queryFlavor: 'sigquery', version: '0' }
        const tool = (shown = new loaded[form](config as never))
        const element = target.appendChild(document.createElement('div'))
        // So that a panel is laid out by the element that it was given.
        element.style.display = 'contents'
        tool.mount(element)
        onCleanup(() => {
          shown = undefined
          tool.unmount()
          element.remove()
        })
      })
    },
    { injector },
  )

  const updates = Object.entries(SETTERS).map(([name, setter]) => {
    const setting = computed(() => settings()[name as keyof typeof SETTERS])
    const update = (value: unknown): void => outside(() => shown?.[setter]?.(value as never))
    return effect(() => update(setting()), { injector })
  })

  return () => [mounting, ...updates].forEach((each) => each.destroy())
}
