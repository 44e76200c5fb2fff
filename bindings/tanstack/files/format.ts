/** The keys that lead to a value. */
export type Path = readonly string[]

/** A kind of text file that holds nested objects. */
export interface Format {
  /** Throws a {@link BadSyntax}. */
  parse(text: string): unknown
  /** The text with `value` at `path`, or without that member if `value` is undefined. */
  set(text: string, path: Path, value: unknown): string
}

export class BadSyntax extends Error {
  readonly offset: number

  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** `value` inside one object for each key of `path`. */
export const nest = (path: Path, value: unknown) =>
  path.reduceRight((inner, key) => ({ [key]: inner }), value)

export const splice = (text: string, start: number, end: number, added: string) =>
  text.slice(0, start) + added + text.slice(end)

export const lineEnding = (text: string) => /\r?\n/.exec(text)?.[0] ?? '\n'
