// The stored format, as docs/offline-format.md describes it. Every later release must open what
// this one writes, so fields may be added, and any other change needs a new version beside this one.
import { stringify, unflatten } from 'devalue'
import { hashKey, isLabel } from '../base/keys.js'
import { isObject } from '../base/values.js'
import type { MutationKey, MutationMeta, QueryKey, QueryMeta } from '../types/index.js'
import { isBlob, isFormData, isJson, mapMembers, toFormData } from './portable.js'

// With the version in the key, a release can't overwrite a newer format's record even by accident.
export const QUERIES = 'sigquery/1/query/'
/** What the three kinds of key below begin with, so that one read finds all of them. */
export const OUTBOX = 'sigquery/1/mutation'
export const MUTATIONS = `${OUTBOX}/`
/** Mutations with files or forms. The first release would delete them as damaged, so they lie apart. */
export const ATTACHED = `${OUTBOX}-attached/`
export const IDS = `${OUTBOX}-id/`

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
  /** The `id` of its `scope`. */
  scope?: string
}

/** The id of a row. */
export type Id = string | number

/** The id that the server chose, as it is stored under the temporary one. */
export interface Replacement {
  temporaryId: Id
  id: Id
  /** The idempotency key of the mutation that made the row. It keeps the temporary id. */
  creator?: string
  replacedAt: number
}

/** A record with files. Its text refers to each by its index. */
export interface Bundle {
  text: string
  blobs: Blob[]
}

// Written out, because devalue's declarations compile only with the newest `lib`.
type Reducers = Record<string, (value: unknown) => unknown>
type Revivers = Parameters<typeof unflatten>[1]

/** The last time that a `Date` can hold. Past it, adding one to an `order` may change nothing. */
const END_OF_TIME = 8.64e15

/** A JSON object where that loses nothing, which is the fastest to read. Otherwise devalue's array. */
export function encode(
  record: QueryRecord | MutationRecord | Replacement,
  reducers?: Reducers,
): string {
  const fields = mapMembers(record)
  return isJson(fields) ? JSON.stringify(fields) : stringify(fields, reducers)
}

/** What to store for a mutation, and under which kind of key. */
export function encodeMutation(record: MutationRecord): { prefix: string; value: string | Bundle } {
  const blobs: Blob[] = []
  let hasForm = false
  const text = encode(record, {
    Blob: (part) => isBlob(part) && [blobs.push(part) - 1],
    FormData: (part) => isFormData(part) && ((hasForm = true), [...part]),
  })
  if (blobs.length > 0) return { prefix: ATTACHED, value: { text, blobs } }
  return { prefix: hasForm ? ATTACHED : MUTATIONS, value: text }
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

/** Throws unless `value` is a whole record of a mutation. */
export function decodeMutation(value: unknown): MutationRecord {
  const { text, blobs } = isObject(value) ? value : { text: value, blobs: [] }
  const record = decode<MutationRecord>(text, {
    Blob([index]) {
      const blob: unknown = Array.isArray(blobs) && blobs[index]
      expectField('file', isBlob(blob))
      return blob
    },
    FormData: toFormData,
  })
  expectField('mutationKey', isKey(record.mutationKey))
  expectField('order', isOrder(record.order))
  expectField('submittedAt', Number.isFinite(record.submittedAt))
  if (isObject(record.scope)) record.scope = undefined
  return record
}

/** Throws unless `text` is a whole record of a replaced id. */
export function decodeReplacement(text: unknown): Replacement {
  const record = decode<Replacement>(text)
  expectField('id', isReplacement(record))
  return record
}

export function isReplacement(value: unknown): value is Replacement {
  return isObject(value) && isId(value.temporaryId) && isId(value.id) && isOrder(value.replacedAt)
}

export function isId(value: unknown): value is Id {
  return (typeof value === 'string' && value !== '') || Number.isFinite(value)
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

function decode<T>(text: unknown, revivers?: Revivers): T {
  if (typeof text !== 'string') throw new TypeError('It is not text.')
  const json: unknown = JSON.parse(text)
  const record: T = Array.isArray(json) ? unflatten(json, revivers) : json
  if (!isObject(record)) throw new TypeError('It is not an object.')
  return record
}
