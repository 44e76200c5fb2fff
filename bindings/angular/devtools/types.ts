// Declared here, because the types of TanStack's package name its own client and entries.
import type { ElementRef } from '@angular/core'
import type { Query, QueryClient } from '../../../core/index.js'
import type { DevtoolsFeature } from '../features.js'
import type { InjectQueryOptions } from '../types.js'

/** What both forms of the devtools take. */
interface SharedOptions {
  /** The client to show. Default: the injector's. */
  client?: QueryClient
  /** The errors that "Trigger Error" offers. */
  errorTypes?: { name: string; initializer: (query: Query) => Error }[]
  /** Default `'system'`. */
  theme?: 'dark' | 'light' | 'system'
  /** Leaves disabled queries out of the list. Read when the devtools appear. */
  hideDisabledQueries?: boolean
  /** The nonce for their style tag, under a content security policy. Read when they appear. */
  styleNonce?: string
  /** The shadow root that gets their styles. Read when they appear. */
  shadowDOMTarget?: ShadowRoot
}

/** The options of `withDevtools`. */
export interface DevtoolsOptions extends SharedOptions {
  /** Whether to load and show them. Default `'auto'`: in Angular's development mode. */
  loadDevtools?: 'auto' | boolean
  /** Whether the panel starts open. */
  initialIsOpen?: boolean
  /** Where the button that opens the panel is. Default `'bottom-right'`. */
  buttonPosition?: `${'top' | 'bottom'}-${'left' | 'right'}` | 'relative'
  /** The edge that the panel opens from. Default `'bottom'`. */
  position?: 'top' | 'bottom' | 'left' | 'right'
}

/** Gives the options of `withDevtools`. It may read signals and `inject`, and it gets the `deps`. */
export type WithDevtoolsFn = (...deps: any[]) => DevtoolsOptions

/** The second argument of `withDevtools`. */
export interface WithDevtoolsOptions {
  /** The tokens whose values the first argument is called with. */
  deps?: any[]
}

/** The type of `withDevtools`. */
export type WithDevtools = (
  options?: WithDevtoolsFn,
  injection?: WithDevtoolsOptions,
) => DevtoolsFeature

/** The options of `injectDevtoolsPanel`. */
export interface DevtoolsPanelOptions extends SharedOptions {
  /** The element to show the panel in. Without one, nothing is loaded or shown. */
  hostElement?: ElementRef
  /** Called when the panel's close button is pressed. */
  onClose?: () => void
}

/** What `injectDevtoolsPanel` gives. */
export interface DevtoolsPanelRef {
  /** Takes the panel away for good, ahead of its injector's end. */
  destroy: () => void
}

/** The second argument of `injectDevtoolsPanel`. */
export type InjectDevtoolsPanelOptions = InjectQueryOptions

/** The type of `injectDevtoolsPanel`. */
export type InjectDevtoolsPanel = (
  options: () => DevtoolsPanelOptions,
  injection?: InjectDevtoolsPanelOptions,
) => DevtoolsPanelRef
