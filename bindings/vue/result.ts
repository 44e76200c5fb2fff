import { computed, reactive } from 'vue'
import { sharedSelector, until, type HostedQuery, type Result } from '../../core/hosting/index.js'
import { noop } from '../../core/index.js'

/** A query as a plain object of refs and functions, which can be destructured or spread. */
export function queryResult({ query, fields, methods }: HostedQuery): object {
  const isFollowed = !!query.followed.peek()
  return {
    ...fields,
    ...methods,
    state: reactive({ ...fields, ...methods }),
    select(select: (data: unknown) => unknown) {
      const shared = sharedSelector(select)
      return computed(() => shared(fields.data!.value))
    },
    async suspense(): Promise<Result> {
      await (isFollowed ? settle(query) : fetchOnServer(query))
      const { view } = query.peek()
      const thrown = view.errorToThrow()
      if (thrown) throw thrown.error
      return view.result()
    },
  }
}

/** Waits until the query is at rest, under whichever key it has by then, or its scope has ended. */
function settle(query: HostedQuery['query']): Promise<void> {
  // The options may have changed in this very tick.
  if (query.followed.peek()) query.follow()
  return until(() => {
    const { client, view } = query.followed.value ?? {}
    return !view || (!client?.restoring.isActive && view.read('fetchStatus') === 'idle')
  })
}

/** A server follows nothing, so the fetch that the view foresees is made here. */
async function fetchOnServer(query: HostedQuery['query']): Promise<void> {
  const { client, view } = query.peek()
  await until(() => !client.restoring.isActive)
  if (view.read('fetchStatus') !== 'idle') await client.fetchQuery(view.options).catch(noop)
}
