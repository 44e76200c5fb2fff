/** Does nothing. Handy as a callback, or to ignore a rejection. */
export function noop(): undefined {}

/** Tells the developer of an error that has no caller to go to, and lets the program go on. */
export function report(error: unknown): void {
  if (typeof reportError === 'function') reportError(error)
  else console.error(error)
}

/** Runs the application's code where a throw or a rejection would hurt others, and reports those. */
export function guard<T, TArgs extends unknown[]>(
  task: (...args: TArgs) => T,
  ...args: TArgs
): T | undefined {
  try {
    const result = task(...args)
    if (result instanceof Promise) result.catch(report)
    return result
  } catch (error) {
    report(error)
    return undefined
  }
}

/** The error for a mistake in the calling code: what was wrong, with which value, and the fix. */
export function mistake(name: string, value: unknown, remedy: string): TypeError {
  return new TypeError(`sigquery: ${name} is ${describe(value)}. ${remedy}`)
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return 'an array'
  return value && typeof value === 'object' ? 'an object' : String(value)
}

/** Refuses a duration that would break a timer quietly. Functions are checked when they answer. */
export function checkDuration<T>(name: string, value: T): T {
  const isBad =
    typeof value === 'string' ? name !== 'staleTime' || value !== 'static' : Number.isNaN(value)
  if (isBad) throw mistake(name, value, 'Pass a number of milliseconds.')
  return value
}
