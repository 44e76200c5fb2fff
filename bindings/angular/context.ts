import { inject, Injector, untracked } from '@angular/core'
import { untrackWith } from '../../core/hosting/index.js'
import { QueryClient } from '../../core/index.js'
import type { InjectQueryOptions } from './types.js'

/** What an inject function works with. */
export interface Context {
  injector: Injector
  client: QueryClient
}

/** The context of a call to the function named `caller`, or an error that says what is missing. */
export function contextOf(caller: string, options?: InjectQueryOptions): Context {
  const injector = injectorOf(caller, options)
  untrackWith(untracked)
  const client = injector.get(QueryClient, null)
  if (client) return { injector, client }
  throw new Error(
    `sigquery: ${caller} found no QueryClient. Add provideQueryClient(() => new QueryClient()) to the providers.`,
  )
}

/** The injector that a call was given, or else the one that it was made in. */
export function injectorOf(caller: string, options?: InjectQueryOptions): Injector {
  try {
    return options?.injector ?? inject(Injector)
  } catch {
    // Angular's own error has no words in a production build.
    throw new Error(
      `sigquery: ${caller} needs an injection context. Call it in a constructor or a field initializer, or pass { injector }.`,
    )
  }
}
