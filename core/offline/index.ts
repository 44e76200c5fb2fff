export { indexedDbStorage } from './indexed-db.js'
export { persist, type Persistence, type PersistOptions } from './persist.js'
export type { AsyncStorage } from './storage.js'
export { syncTabs, type SyncTabsOptions, type TabChannel } from './sync-tabs.js'
