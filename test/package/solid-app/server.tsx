import { generateHydrationScript, renderToStream, renderToString } from '#flavour'
import { App, type Ask } from './app.js'

export type Mode = 'awaited' | 'streamed' | 'synchronous'

interface Response {
  write(chunk: string): unknown
  end(chunk?: string): unknown
}

const documentOf = (shell: string) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${generateHydrationScript()}` +
  `<body><div id="app">${shell}</div><script async type="module" src="/browser.js"></script>`

export async function respond(mode: Mode, path: string, ask: Ask, response: Response) {
  const page = () => <App path={path} ask={ask} />
  if (mode === 'synchronous') return response.end(documentOf(renderToString(page)))
  if (mode === 'awaited')
    return response.end(documentOf(await (renderToStream(page) as unknown as Promise<string>)))
  let chunks = 0
  const writable = {
    write: (chunk: string) => void response.write(chunks++ ? chunk : documentOf(chunk)),
    end: () => void response.end(),
  }
  renderToStream(page).pipe(writable)
}
