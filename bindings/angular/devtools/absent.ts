// What a build without the `development` export condition gets in place of index.ts.
import { noop } from '../../../core/index.js'
import { queryFeature } from '../features.js'
import type { InjectDevtoolsPanel, WithDevtools } from './types.js'

export const withDevtools: WithDevtools = () => queryFeature('Devtools', [])

export const injectDevtoolsPanel: InjectDevtoolsPanel = () => ({ destroy: noop })
