import './queries.js'

declare global {
  const App: import('@angular/core').Type<unknown>
}
