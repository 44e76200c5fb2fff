// The target for a bundler alias of `@tanstack/query-core`.
export * from './index.js'
