import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { BINDINGS, BUDGET, bundle, CORE, WITH_ENTITIES } from '../bench/size.js'
import { createApp } from '../support/package.js'

let app: Awaited<ReturnType<typeof createApp>>
beforeAll(async () => {
  app = await createApp()
})
afterAll(() => app?.remove())

const gzipped = async (from: string, names: string) =>
  (await bundle(app.folder, from, names)).gzipped

/** The minified code that reaches an application's bundle. */
const shipped = async (from: string, names: string) => (await bundle(app.folder, from, names)).code

describe('the budget', () => {
  test(`the client and a query weigh at most ${BUDGET.core} bytes`, async () => {
    expect(await gzipped('sigquery', CORE)).toBeLessThanOrEqual(BUDGET.core)
  })

  test(`entities add at most ${BUDGET.entities} bytes`, async () => {
    const added = (await gzipped('sigquery', WITH_ENTITIES)) - (await gzipped('sigquery', CORE))
    expect(added).toBeLessThanOrEqual(BUDGET.entities)
  })

  test.each(Object.entries(BINDINGS))(
    `%s adds at most ${BUDGET.binding} bytes`,
    async (from, names) => {
      const added = (await gzipped(from, names)) - (await gzipped('sigquery', CORE))
      expect(added).toBeLessThanOrEqual(BUDGET.binding)
    },
  )
})

describe("what isn't imported isn't shipped", () => {
  // Each part is known by a word that survives minifying, and that no other part has a use for.
  const parts = {
    QueryObserver: 'trackProp',
    notifyManager: 'setBatchNotifyFunction',
    createMutation: 'mutateAsync',
    createInfiniteQuery: 'isFetchNextPageError',
    createQueries: 'combine',
    entity: 'removedAt',
    dehydrate: 'shouldDehydrateQuery',
    httpRetry: 'retry-after',
    experimental_streamedQuery: 'refetchMode',
  }
  const entries = Object.entries({ sigquery: CORE, ...BINDINGS })

  test.each(Object.entries(parts))('%s comes with its import alone', async (name, word) => {
    expect(await shipped('sigquery', `${CORE}, ${name}`)).toContain(word)
    for (const [from, names] of entries) {
      expect.soft((await shipped(from, names)).includes(word), `"${word}" in ${from}`).toBe(false)
    }
  })

  // The bindings do bring it, to take up the data of a server's render.
  test('hydrate comes with its import alone, in the core', async () => {
    expect(await shipped('sigquery', `${CORE}, hydrate`)).toContain('deserializeData')
    expect(await shipped('sigquery', CORE)).not.toContain('deserializeData')
  })

  test.each(entries)(
    'a query from %s brings no storage, entities or dependency',
    async (from, names) => {
      const files = [...(await bundle(app.folder, from, names)).files.keys()]
      expect(files).toContain('core/client/query-client.js')
      expect(files.filter((path) => /offline|core\/entities|node_modules/.test(path))).toEqual([])
    },
  )

  test.each(entries)('a lone helper from %s brings no other file', async (from) => {
    const { files } = await bundle(app.folder, from, 'keepPreviousData')
    expect([...files.keys()]).toEqual(['core/extras/helpers.js'])
  })
})
