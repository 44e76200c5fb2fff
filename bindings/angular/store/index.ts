export { StoreQuery, StoreService } from './decorators.js'
export { provideStores } from './provide.js'
export { QueryStore } from './query-store.js'
export type { StoreOptions, StoreSettings, StoreStatus } from '../../store/types.js'
