import type { QueryClient } from '../../client/query-client.js'
import type { Complain } from '../host.js'
import type { Rules } from '../rules.js'
import type { Store } from '../storage.js'
import type { Catalogue } from './catalogue.js'

/** What the reader and the writer of entries share. */
export interface Parts {
  client: QueryClient
  store: Store
  rules: Rules
  catalogue: Catalogue
  complain: Complain
}
