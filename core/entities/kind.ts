// Kinds recognise rows, and shapes say where the rows are in some data.
import { mistake } from '../base/faults.js'
import { isObject, isPlainObject, resolve } from '../base/values.js'
import { keyOf, type Fields } from './fields.js'

export type Shape = Kind | Shape[] | Members
export type Members = { [member: string]: Shape }

/** The options of `entity`, without their types. */
export interface KindOptions {
  id?: (row: Fields) => unknown
  nested?: Members | (() => Members)
  version?: (row: Fields) => number | undefined
}

/** How to recognise the rows of one kind. */
export class Kind {
  readonly name: string
  options: KindOptions

  constructor(name: string, options: KindOptions) {
    this.name = name
    this.options = options
  }
}

/** The fields of a kind that hold rows. */
export function linksOf(kind: Kind): Members | undefined {
  return resolve(kind.options.nested)
}

/** The id of a copy, as `keyOf` spells it. */
export function idOf({ options: { id } }: Kind, copy: Fields): unknown {
  return keyOf(id ? ask(id, copy) : copy.id)
}

/** Asks the `id` or `version` option. It was written for whole rows, and may throw for a summary. */
export function ask<T>(read: ((row: Fields) => T) | undefined, row: Fields): T | undefined {
  try {
    return read?.(row)
  } catch {
    return undefined
  }
}

/** Refuses what is no shape. `name` says where it was found, and `owner` whose `nested` that is. */
export function checkShape(shape: unknown, name: string, owner?: Kind): void {
  if (shape instanceof Kind) {
    // A name is all that identifies a kind, so this is one way for a kind to nest itself.
    if (shape.name === owner?.name) shape.options = { ...owner.options, ...shape.options }
    return
  }
  const isShape = Array.isArray(shape)
    ? shape.length === 1
    : isObject(shape) && isPlainObject(shape)
  // A shape that holds itself would make the name grow without end.
  if (!isShape || name.length > 500) {
    throw mistake(name, shape, 'Pass a kind from entity(), [shape] or { member: shape }.')
  }
  for (const member of Object.keys(shape!)) {
    // A getter may name a kind that is yet to be made.
    const { get, value } = Object.getOwnPropertyDescriptor(shape, member)!
    if (!get) checkShape(value, `${name}.${member}`, owner)
  }
}
