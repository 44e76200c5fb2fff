// The target for a bundler alias of `@tanstack/query-core`: the core, and the names that only
// TanStack's own packages import.
export { shouldThrowError } from './extras/helpers.js'
export * from './index.js'
export { subscribeToSnapshot } from './observers/notify-manager.js'
