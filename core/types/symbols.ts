/** Stands in for a `queryFn` that cannot run yet. It disables the query and keeps its types. */
export const skipToken: unique symbol = /* @__PURE__ */ Symbol('skipToken')
/** The type of {@link skipToken}. */
export type SkipToken = typeof skipToken

/** The member under which a tagged key holds its data type. No key has it at run time. */
export const dataTagSymbol: unique symbol = /* @__PURE__ */ Symbol('dataTagSymbol')
/** The type of {@link dataTagSymbol}. */
export type dataTagSymbol = typeof dataTagSymbol

/** The member under which a tagged key holds its error type. No key has it at run time. */
export const dataTagErrorSymbol: unique symbol = /* @__PURE__ */ Symbol('dataTagErrorSymbol')
/** The type of {@link dataTagErrorSymbol}. */
export type dataTagErrorSymbol = typeof dataTagErrorSymbol

/** Marks a type argument that the caller left out. */
export const unsetMarker: unique symbol = /* @__PURE__ */ Symbol('unsetMarker')
/** The type of {@link unsetMarker}. */
export type UnsetMarker = typeof unsetMarker
