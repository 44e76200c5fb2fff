import './queries.js'

declare global {
  function ask(question: string, signal: AbortSignal): AsyncIterable<string>
}
