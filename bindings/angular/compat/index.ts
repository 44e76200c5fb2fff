// What the stand-in for `@tanstack/angular-query-experimental` exports.
export * from '../index.js'
export { injectQueries } from './queries.js'
