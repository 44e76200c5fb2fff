// What the stand-in for `@tanstack/vue-query` exports.
export * from './index.js'
