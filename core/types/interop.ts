/** What receives the values of an Observable. */
export interface StreamObserver<T> {
  /** Takes each value. */
  next(value: T): void
  /** Takes the failure that ends the stream. */
  error(error: unknown): void
  /** Hears that no more values will come. */
  complete(): void
}

/** The part of an Observable that sigquery uses. RxJS's fit it. */
export interface Subscribable<T> {
  /**
   * Starts the stream. It is always given an observer: the function form is listed because
   * TypeScript infers `T` from the last overload of RxJS's `subscribe`, which takes one.
   */
  subscribe(observer: StreamObserver<T> | ((value: T) => void)): { unsubscribe(): void }
}

/** One way in which a value fails a schema. */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string
  /** Where in the value, from the outside in. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** A schema's verdict: the checked value, or what is wrong with it. */
export type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] }

/** The part of a [Standard Schema](https://standardschema.dev) that sigquery uses. */
export interface StandardSchema<T = unknown> {
  /** The member that Zod, Valibot, ArkType and others have in common. */
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<T> | Promise<SchemaResult<T>>
    readonly types?: { readonly output: T } | undefined
  }
}
