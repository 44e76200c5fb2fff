/** Whether `value` is an object or an array. */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null
}

/** Whether `value` is an object literal or has no prototype, in this realm or in another. */
export function isPlainObject(value: object): value is Record<string, unknown> {
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)
}

/** Whether `value` is a `Date` and no more. A subclass may hold more than its time. */
export function isPlainDate(value: object): value is Date {
  return Object.getPrototypeOf(value) === Date.prototype
}

/** The value of an option that may also be given as a function. */
export function resolve<T, TArgs extends unknown[]>(
  option: T | ((...args: TArgs) => T),
  ...args: TArgs
): T {
  return typeof option === 'function' ? (option as (...args: TArgs) => T)(...args) : option
}

/** Whether two records hold the same values under the same names. */
export function haveSameFields<T extends object>(a: T, b: T): boolean {
  for (const name in a) if (!Object.is(a[name], b[name])) return false
  for (const name in b) if (!(name in a)) return false
  return true
}

let moments = 0

/** A number greater than all before it. It orders events that a clock would call simultaneous. */
export function moment(): number {
  return ++moments
}

/** Whether a date has come. Most are `-Infinity`, and the clock is a third of an observer's update. */
export function hasPassed(date: number): boolean {
  return date === -Infinity || date <= Date.now()
}
