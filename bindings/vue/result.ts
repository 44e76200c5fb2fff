// Results are plain objects of refs and functions, which can be destructured or spread.
import { computed, reactive, type ComputedRef } from 'vue'
import {
  failuresOf,
  sharedSelector,
  until,
  untilAnswered,
  withLazyFields,
  type Hook,
  type MutationView,
  type View,
} from '../../core/hosting/index.js'

export function mutationResult(hook: Hook<MutationView>): object {
  return withLazyFields(hook.methods(), hook.kind.fields, (name) => computed(hook.field(name)))
}

export function queryResult(hook: Hook<View>): object {
  const { fields } = hook.kind
  const methods = hook.methods()
  const isOnServer = !hook.follower.followed
  const members = {
    ...methods,
    select(select: (data: unknown) => unknown) {
      const shared = sharedSelector(select)
      return computed(() => shared(result.data!.value))
    },
    async suspense(): Promise<object> {
      await (isOnServer ? fetchOnServer(hook.peek()) : settle(hook))
      const view = hook.peek()
      const [failure] = failuresOf(view, 0)
      if (failure) throw failure.error
      return view.result()
    },
  }
  const result = withLazyFields(members, [...fields, 'state'], (name): object =>
    name === 'state'
      ? reactive(withLazyFields(methods, fields, (field) => result[field]))
      : computed(hook.field(name)),
  ) as Record<string, ComputedRef>
  return result
}

/** Waits for an answer under whichever key the query has by then, or until its scope has ended. */
function settle({ follower }: Hook<View>): Promise<void> {
  // The options may have changed in this very tick.
  follower.catchUp()
  return untilAnswered(() => {
    follower.moves.track()
    return follower.followed
  })
}

/** A server follows nothing, so the fetch that the view foresees is made here. */
async function fetchOnServer(view: View): Promise<void> {
  const { client } = view.reader
  await until(() => !client.restoring.isActive)
  if (view.read('fetchStatus') === 'idle') return
  await Promise.race([untilAnswered(() => view), client.prefetchQuery(view.options)])
}
