import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const fromRoot = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^sigquery$/, replacement: fromRoot('core/index.ts') },
      { find: /^sigquery\/compat$/, replacement: fromRoot('core/compat.ts') },
    ],
  },
  test: { include: ['test/{core,differential}/**/*.test.ts'] },
})
