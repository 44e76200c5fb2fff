export { injectDevtoolsPanel } from './inject-panel.js'
export type {
  DevtoolsOptions,
  DevtoolsPanelOptions,
  DevtoolsPanelRef,
  InjectDevtoolsPanel,
  InjectDevtoolsPanelOptions,
  WithDevtools,
  WithDevtoolsFn,
  WithDevtoolsOptions,
} from './types.js'
export { withDevtools } from './with-devtools.js'
