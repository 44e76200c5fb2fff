/** `T` without `undefined`. */
export type NonUndefinedGuard<T> = Exclude<T, undefined>

/** `Omit`, applied to each member of a union in turn. */
export type DistributiveOmit<T, TKey extends keyof T> = T extends unknown ? Omit<T, TKey> : never

/** `Omit` that refuses a key which `T` lacks, unless the mode is `'safely'`. */
export type OmitKeyof<
  T,
  TKey extends (TMode extends 'safely' ? keyof T | (PropertyKey & {}) : keyof T),
  TMode extends 'strictly' | 'safely' = 'strictly',
> = Omit<T, TKey>

/** `T`, with the types of `TChanges` for the members that both have. */
export type Override<T, TChanges> = {
  [Key in keyof T]: Key extends keyof TChanges ? TChanges[Key] : T[Key]
}

/** `T`, with the named members present and not nullish. */
export type WithRequired<T, TKey extends keyof T> = T & Record<TKey, {}>

/** A new value, or a function from the old value to the new. */
export type Updater<TInput, TOutput> = TOutput | ((input: TInput) => TOutput)

/** `NoInfer` that leaves a union a union, so that an object literal can match one member. */
export type DistributiveNoInfer<T> = T extends unknown ? NoInfer<T> : never
