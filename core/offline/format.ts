// The stored format, as docs/offline.md describes it. Every later release must open what this
// one writes, so fields may be added, and any other change needs a new version beside this one.
import { stringify, unflatten } from 'devalue'
import { hashKey, isLabel } from '../base/keys.js'
import { isObject } from '../base/values.js'
import type { MutationKey, MutationMeta, QueryKey, QueryMeta } from '../types/index.js'
import { isJson, mapMembers } from './portable.js'

// With the version in the key, a release can't overwrite a newer format's record even by accident.
export const QUERIES = 'sigquery/1/query/'
export const MUTATIONS = 'sigquery/1/mutation/'

/** The confirmed data of an entry, and what filters need to find it. */
export interface Snapshot {
  queryKey: QueryKey
  data: unknown
  dataUpdatedAt: number
  isInvalidated?: boolean
  tags?: readonly string[]
  meta?: QueryMeta
  queryType?: 'infinite'
  /** What `filter` said of the original, where a copy can't be judged by itself. */
  isAccepted?: boolean
}

/** An entry as it is stored under its hash. */
export interface QueryRecord extends Snapshot {
  buster?: string
}

/** An unsettled mutation as it is stored under its idempotency key. */
export interface MutationRecord {
  mutationKey: MutationKey
  /** Mutations are sent again in the order of this number. */
  order: number
  submittedAt: number
  variables?: unknown
  context?: unknown
  meta?: MutationMeta
}

/** The last time that a `Date` can hold. Past it, adding one to an `order` may change nothing. */
const END_OF_TIME = 8.64e15

/** A JSON object where that loses nothing, which is the fastest to read. Otherwise devalue's array. */
export function encode(record: QueryRecord | MutationRecord): string {
  const fields = mapMembers(record)
  return isJson(fields) ? JSON.stringify(fields) : stringify(fields)
}

/** Throws unless `text` is a whole record of an entry. */
export function decodeQuery(text: unknown): QueryRecord {
  return checkSnapshot(decode<QueryRecord>(text))
}

/** Throws unless `snapshot` can make an entry that every filter can look at. */
export function checkSnapshot<T extends Snapshot>(snapshot: T): T {
  const { queryKey, data, dataUpdatedAt, tags = [], meta = {} } = snapshot
  expectField('queryKey', isKey(queryKey))
  expectField('data', data !== undefined)
  expectField('dataUpdatedAt', typeof dataUpdatedAt === 'number' && !Number.isNaN(dataUpdatedAt))
  expectField('tags', Array.isArray(tags))
  if (!isObject(meta)) snapshot.meta = undefined
  return snapshot
}

/** Throws unless `text` is a whole record of a mutation. */
export function decodeMutation(text: unknown): MutationRecord {
  const record = decode<MutationRecord>(text)
  expectField('mutationKey', isKey(record.mutationKey))
  expectField('order', isOrder(record.order))
  expectField('submittedAt', Number.isFinite(record.submittedAt))
  return record
}

export function isOrder(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= END_OF_TIME
}

/** Hashing throws on a cycle, as matching the key would later. */
export function isKey(value: unknown): boolean {
  return Array.isArray(value) && (value.every(isLabel) || !!hashKey(value))
}

export function expectField(name: string, isValid: boolean): void {
  if (!isValid) throw new TypeError(`It has no valid ${name}.`)
}

function decode<T>(text: unknown): T {
  if (typeof text !== 'string') throw new TypeError('It is not text.')
  const json: unknown = JSON.parse(text)
  const record: T = Array.isArray(json) ? unflatten(json) : json
  if (!isObject(record)) throw new TypeError('It is not an object.')
  return record
}
