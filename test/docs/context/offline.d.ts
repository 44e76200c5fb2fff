import './queries.js'

declare global {
  const persist: typeof import('sigquery/offline').persist
}
