// What the stand-in for `@tanstack/react-query` exports.
export * from './index.js'
export { useIsFetching } from './compat-activity.js'
