// `TransferState` is JSON, which would turn a date into a string and fail on a bigint. Here such a
// value travels as `{ $: [kind, contents] }`. A general library would double the binding's size.
import { isPlainObject } from '../../core/hosting/index.js'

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
  if (typeof value === 'number') return Number.isFinite(value) ? value : tag('number', `${value}`)
  if (typeof value === 'bigint') return tag('bigint', `${value}`)
  if (value === undefined) return tag('undefined', null)
  if (Array.isArray(value)) return Array.from(value, encode)
  if (value instanceof Date) return tag('date', value.getTime())
  if (value instanceof Map) return tag('map', [...value])
  if (value instanceof Set) return tag('set', [...value])
  if (!isPlainObject(value)) throw new TypeError(`It holds a ${value.constructor.name}.`)
  const entries = Object.entries(value)
  if (Object.hasOwn(value, '$')) return tag('object', entries)
  return Object.fromEntries(entries.map(([name, member]) => [name, encode(member)]))
}

function tag(kind: Kind, contents: unknown): object {
  return { $: [kind, encode(contents)] }
}

/** Undoes `encode`. */
export function decode(encoded: unknown): unknown {
  return JSON.parse(JSON.stringify(encoded), (_, value: { $?: [Kind, never] } | null) =>
    value?.$ ? REVIVERS[value.$[0]](value.$[1]) : value,
  )
}
