// What a page holds.
//
// `TransferState` is JSON, which would turn a date into a string and fail on a bigint. Here such a
// value travels as `{ $: [kind, contents] }`. A general library would double the binding's size.
import type { StateKey } from '@angular/core'
import { isObject, isPlainObject } from '../../core/hosting/index.js'

/** When the server made the page, by its own clock. */
export const RENDERED_AT = 'sigquery' as StateKey<number>

/** Where the queries of the client with this id are. */
export const keyOf = (id: string) => `sigquery:${id}` as StateKey<unknown[]>

const REVIVERS = {
  bigint: BigInt,
  number: Number,
  undefined: () => undefined,
  date: (time: number) => new Date(time),
  map: (entries: [unknown, unknown][]) => new Map(entries),
  set: (items: unknown[]) => new Set(items),
  object: (entries: [string, unknown][]) => Object.fromEntries(entries),
}

type Kind = keyof typeof REVIVERS

/** `value` as plain JSON data. It throws for what could not be rebuilt, such as a class instance. */
export function encode(value: unknown): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (Object.is(value, -0)) return tag('number', '-0')
  if (typeof value === 'number') return Number.isFinite(value) ? value : tag('number', `${value}`)
  if (typeof value === 'bigint') return tag('bigint', `${value}`)
  if (value === undefined) return tag('undefined', null)
  if (Array.isArray(value)) return Array.from(value, encode)
  if (value instanceof Date) return tag('date', value.getTime())
  if (value instanceof Map) return tag('map', [...value])
  if (value instanceof Set) return tag('set', [...value])
  if (!isPlainObject(value)) throw new TypeError(`It holds a ${value.constructor.name}.`)
  return Object.hasOwn(value, '$')
    ? tag('object', Object.entries(value))
    : mapMembers(value, encode)
}

function tag(kind: Kind, contents: unknown): object {
  return { $: [kind, encode(contents)] }
}

/** Undoes `encode`. A reviver for `JSON.parse` wouldn't: it deletes a member for `undefined`. */
export function decode(encoded: unknown): unknown {
  if (Array.isArray(encoded)) return encoded.map(decode)
  if (!isObject(encoded)) return encoded
  const tagged = encoded.$ as [Kind, unknown] | undefined
  return tagged ? REVIVERS[tagged[0]](decode(tagged[1]) as never) : mapMembers(encoded, decode)
}

function mapMembers(object: object, map: (member: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([name, member]) => [name, map(member)]))
}
