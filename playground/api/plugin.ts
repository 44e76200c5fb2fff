import type { Plugin, PreviewServer, ViteDevServer } from 'vite'
import { createHandler } from './handler.js'
import type { Settings } from './types.js'

/** Serves the API under `/api/` from Vite's own server. */
export function atlasApi(settings?: Partial<Settings>): Plugin {
  function mount({ middlewares }: ViteDevServer | PreviewServer) {
    const handle = createHandler(settings)
    middlewares.use((request, response, next) => {
      // This folder's own modules are under /api/ too, when a page imports one.
      const isApi = /^\/api\/(?!\w+\.[jt]s\b)/.test(request.url ?? '')
      if (isApi) handle(request, response)
      else next()
    })
  }
  return { name: 'atlas-api', configureServer: mount, configurePreviewServer: mount }
}
