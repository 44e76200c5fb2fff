// The stored format, as docs/offline.md describes it. Every later release must open what this
// one writes, so fields may be added, and any other change needs a new version beside this one.
import { stringify, unflatten } from 'devalue'
import { hashKey } from '../base/keys.js'
import { isObject } from '../base/values.js'
import type { MutationKey, MutationMeta, QueryKey, QueryMeta } from '../types/index.js'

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

const MAX_JSON_DEPTH = 100

/** A JSON object where that loses nothing, which is the fastest to read. Otherwise devalue's array. */
export function encode(record: QueryRecord | MutationRecord): string {
  const fields = Object.fromEntries(
    Object.entries(record).filter(([, value]) => value !== undefined),
  )
  return isJson(fields, 0) ? JSON.stringify(fields) : stringify(fields)
}

/** For a part that a record can do without: `value`, or nothing if it can't be stored. */
export function ifStorable<T>(value: T): T | undefined {
  try {
    if (value !== undefined && !isJson(value, 0)) stringify(value)
    return value
  } catch {
    return undefined
  }
}

/** Throws unless `text` is a whole record of an entry. */
export function decodeQuery(text: unknown): QueryRecord {
  const record = decode<QueryRecord>(text)
  const { queryKey, data, dataUpdatedAt, tags = [] } = record
  expectField('queryKey', Array.isArray(queryKey))
  expectField('data', data !== undefined)
  expectField('dataUpdatedAt', typeof dataUpdatedAt === 'number')
  expectField('tags', Array.isArray(tags))
  return record
}

/** Throws unless `text` is a whole record of a mutation. */
export function decodeMutation(text: unknown): MutationRecord {
  const record = decode<MutationRecord>(text)
  expectField('mutationKey', Array.isArray(record.mutationKey) && !!hashKey(record.mutationKey))
  expectField('order', Number.isFinite(record.order))
  expectField('submittedAt', Number.isFinite(record.submittedAt))
  return record
}

function decode<T>(text: unknown): T {
  if (typeof text !== 'string') throw new TypeError('It is not text.')
  const json: unknown = JSON.parse(text)
  const record: T = Array.isArray(json) ? unflatten(json) : json
  if (!isObject(record)) throw new TypeError('It is not an object.')
  return record
}

function expectField(name: string, isValid: boolean): void {
  if (!isValid) throw new TypeError(`It has no valid ${name}.`)
}

/** Whether JSON gives `value` back as it is. A cycle ends at the limit of depth. */
function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0)
  if (!isObject(value)) return false
  const members = Object.values(value)
  const isPlain = Array.isArray(value)
    ? members.length === value.length
    : Object.getPrototypeOf(value) === Object.prototype
  return isPlain && depth < MAX_JSON_DEPTH && members.every((member) => isJson(member, depth + 1))
}
