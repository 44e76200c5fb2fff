// What a binding may use of the core, beside its public names.
export { checkDuration, mistake, report } from '../base/faults.js'
export type { Task } from '../base/scheduler.js'
export { share } from '../base/sharing.js'
export { afterTransaction, soon, transact, untrackWith } from '../base/transaction.js'
export { haveSameFields, isObject, isPlainObject, moment, resolve } from '../base/values.js'
export { entityReader } from '../entities/create-entity.js'
export { ask, staleTimeOf, type ReaderOptions } from '../entries/reader-options.js'
export type { QueryReader } from '../entries/readers.js'
export { mutationStateReader, readIsFetching, readIsMutating } from '../handles/activity.js'
export { QUERY_FIELDS } from '../handles/fields.js'
export { ListReader, defaultEach, type ListOptions, type ListView } from '../handles/list-reader.js'
export type { MutationView } from '../handles/mutation-reader.js'
export { Reader } from '../handles/reader.js'
export { sharedSelector } from '../handles/selection.js'
export { Snapshots, type Fields, type Subject } from '../handles/snapshots.js'
export type { Readable } from '../handles/source.js'
export { wantsRefetch } from '../handles/triggers.js'
export type { View } from '../handles/view.js'
export { Bridge } from './bridge.js'
export { hostEntity, keepingReader } from './entity.js'
export { failuresOf, mayFail, retryFailures } from './failures.js'
export { Follower, type Leader } from './follower.js'
export { Hook } from './hook.js'
export type { Call, Host, Trigger } from './host.js'
export { hostActivity, hostInfiniteQuery, hostList, hostMutation, hostQuery } from './hosted.js'
export { heldBack } from './held-back.js'
export { askIntervals, asksInterval } from './intervals.js'
export { copyKey, withPlainKeys } from './keys.js'
export {
  INFINITE_QUERY,
  LIST,
  MUTATION,
  QUERY,
  queriesOf,
  type AnyView,
  type Kind,
} from './kinds.js'
export { withLazyFields } from './lazy-fields.js'
export { mirror } from './mirror.js'
export { hearNetwork } from './network.js'
export { prefetchUnseen, seedEntry } from './prefetch.js'
export { until } from '../base/until.js'
export { untilAnswered } from './waits.js'
