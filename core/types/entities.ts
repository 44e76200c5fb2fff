import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { OptimisticLayer } from './mutation-options.js'

/** Names a row within its kind. `1` and `'1'` name the same row. */
export type EntityId = string | number | bigint

/** A kind of row, made by `entity`. It holds no data, so clients may share it. */
export interface Entity<TRow> {
  /** With an id, it identifies a row. */
  readonly name: string
  /** All that is known of a row, with any optimistic edits. It is read without tracking. */
  get(client: QueryClient, id: EntityId): Partial<TRow> | undefined
  /**
   * Merges fields into a row, in every query that holds it. Given a mutation's layer, the edit is
   * optimistic. A function is called only for a row that is known.
   *
   * @example
   * Book.set(client, 7, (book) => ({ stock: (book.stock ?? 0) + 1 }))
   */
  set(
    target: QueryClient | OptimisticLayer,
    id: EntityId,
    fields: Partial<TRow> | ((row: Partial<TRow>) => Partial<TRow> | undefined),
  ): void
  /** Takes a row out of every array. A query that holds it elsewhere is invalidated. */
  remove(target: QueryClient | OptimisticLayer, id: EntityId): void
  /** The queries that hold a row. */
  holders(client: QueryClient, id: EntityId): Query[]
  /** For the type checker, which holds it against the data. It has no value. */
  readonly '~row': { whole(row: TRow): void; part: (row: Partial<TRow>, field: keyof TRow) => void }
}

/** Options of `entity`. */
export interface EntityOptions<TRow> {
  /** A row's id. Without one, a row is left as it is. Default: `row.id`. */
  id?: (row: TRow) => EntityId | null | undefined
  /** The fields that hold other rows. A function lets it name a kind that is yet to be made. */
  nested?: MemberShapes<TRow> | (() => MemberShapes<TRow>)
  /** A number that grows with each change of a row. It outranks the order of requests. */
  version?: (row: TRow) => number | undefined
}

/** Where the rows are in `TData`: a kind, `[shape]` for an array, or `{ member: shape }`. */
export type EntityShape<TData = unknown> = unknown extends TData
  ? 0 extends 1 & TData
    ? any
    : AnyShape
  : TData extends readonly (infer TItem)[]
    ? readonly EntityShape<TItem>[]
    : TData extends object
      ? KindOf<TData> | MemberShapes<TData>
      : never

type MemberShapes<TData> = { readonly [TName in keyof TData]?: EntityShape<TData[TName]> }

/** A kind whose rows have all the fields of `TCopy`, or all of whose fields `TCopy` has. */
interface KindOf<TCopy> {
  readonly '~row': { whole(row: TCopy): void } | { part: (row: TCopy, field: keyof TCopy) => void }
}

type AnyShape =
  | { readonly '~row': unknown }
  | readonly AnyShape[]
  | { readonly [member: string]: AnyShape | undefined }
