// What a binding may use of the core, beside its public names.
export { checkDuration, mistake, report } from '../base/faults.js'
export type { Task } from '../base/scheduler.js'
export { afterTransaction, soon, transact, untrackWith } from '../base/transaction.js'
export { haveSameFields, isObject, isPlainObject, moment, resolve } from '../base/values.js'
export { ask, staleTimeOf, type ReaderOptions } from '../entries/reader-options.js'
export type { QueryReader } from '../entries/readers.js'
export { mutationStateReader, readIsFetching, readIsMutating } from '../handles/activity.js'
export { MUTATION_FIELDS, PAGE_FIELDS, QUERY_FIELDS, defineFields } from '../handles/fields.js'
export { ListReader, defaultEach, type ListOptions, type ListView } from '../handles/list-reader.js'
export { MutationReader, type MutationView } from '../handles/mutation-reader.js'
export { infiniteReader } from '../handles/paging.js'
export { Reader } from '../handles/reader.js'
export type { Result } from '../handles/result.js'
export { sharedSelector } from '../handles/selection.js'
export type { Readable, Source } from '../handles/source.js'
export type { View } from '../handles/view.js'
export type { Derived, Host } from './host.js'
export type { Call } from './hosted-source.js'
export {
  EagerMutationReader,
  hostActivity,
  hostInfiniteQuery,
  hostList,
  hostMutation,
  hostQuery,
  type Hosted,
  type HostedQuery,
} from './hosted.js'
export { askIntervals, asksInterval } from './intervals.js'
export { copyKey } from './key-copy.js'
export { mirror } from './mirror.js'
export { prefetchUnseen } from './prefetch.js'
export { Snapshots } from './snapshots.js'
export { Tap } from './tap.js'
export { until } from './until.js'
