// An augmentation holds for a whole program, so this one is compiled apart from the other tests.
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const application = `
import { createMutation, createQueries, createQuery, QueryCache, QueryClient, queryOptions } from 'sigquery'
import { expectTypeOf } from 'vitest'

type ApiError = { status: number }

declare module 'sigquery' {
  interface Register {
    defaultError: ApiError
    queryKey: readonly ['country' | 'city', ...unknown[]]
    mutationKey: readonly ['rename']
    queryMeta: { toast: string }
    mutationMeta: { audit: boolean }
  }
}

const client = new QueryClient({
  queryCache: new QueryCache({
    onError(error, query) {
      expectTypeOf(error).toEqualTypeOf<ApiError>()
      expectTypeOf(query.meta).toEqualTypeOf<{ toast: string } | undefined>()
    },
  }),
})
const options = queryOptions({ queryKey: ['country', 1], queryFn: () => 1, meta: { toast: 'Oops' } })
const rename = createMutation(client, { mutationKey: ['rename'], meta: { audit: true } })

expectTypeOf(createQuery(client, options).error.value).toEqualTypeOf<ApiError | null>()
expectTypeOf(createQueries(client, { queries: [options] }).value[0].error).toEqualTypeOf<ApiError | null>()
expectTypeOf(client.getQueryState(options.queryKey)!.error).toEqualTypeOf<ApiError | null>()
expectTypeOf(rename.error.value).toEqualTypeOf<ApiError | null>()

// @ts-expect-error
createQuery(client, { queryKey: ['river'] })
// @ts-expect-error
createQuery(client, { queryKey: ['city'], meta: { toast: 1 } })
// @ts-expect-error
createMutation(client, { mutationKey: ['remove'] })
// @ts-expect-error
createMutation(client, { meta: { audit: 'yes' } })
`

test('Register sets the default error, the keys and the meta', () => {
  const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url))
  const file = pathOf('application.ts')
  const options: ts.CompilerOptions = {
    strict: true,
    module: ts.ModuleKind.Preserve,
    paths: { sigquery: [pathOf('../../core/index.ts')] },
    types: [],
  }
  const host = ts.createCompilerHost(options)
  host.readFile = (name) => (name === file ? application : ts.sys.readFile(name))
  const program = ts.createProgram([file], options, host)
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file))
  expect(ts.formatDiagnostics(faults, host)).toBe('')
}, 120_000)
