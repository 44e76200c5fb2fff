import './queries.js'

declare global {
  const props: { code: string }
}
