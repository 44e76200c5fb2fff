export { createQueryStore, type QueryStore } from './query-store.js'
export type { StoreOptions, StoreStatus } from './types.js'
