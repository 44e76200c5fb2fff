import { hostQuery } from '../../core/hosting/index.js'
import type { QueryClient, QuerySignatures } from '../../core/index.js'
import { callOf } from './host.js'
import { queryResult } from './result.js'
import type { VueDialect } from './types.js'

/**
 * A query as refs, live until the effect scope ends. The options may be a getter, or hold refs.
 *
 * @example
 * const { data, isPending } = useQuery({
 *   queryKey: ['country', () => props.code],
 *   queryFn: ({ queryKey: [, code], signal }) => api.country(code, signal),
 * })
 */
export const useQuery: QuerySignatures<VueDialect> = (options: object, queryClient?: QueryClient) =>
  queryResult(hostQuery(callOf(options, queryClient))) as never
