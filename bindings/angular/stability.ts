import { DestroyRef, inject, PendingTasks, untracked } from '@angular/core'
import { computed, effect } from '@preact/signals-core'
import type { QueryClient } from '../../core/client/query-client.js'
import { readIsFetching } from '../../core/handles/activity.js'

/** Keeps the application unstable while `client` has work in flight. Paused work may never end. */
export function holdStability(client: QueryClient): void {
  const tasks = inject(PendingTasks)
  const mutations = client.getMutationCache()
  const isMutating = computed(() => {
    mutations.changes.track()
    return mutations.findAll({ status: 'pending' }).some(({ state }) => !state.isPaused)
  })

  let finish: (() => void) | undefined
  const release = (): void => {
    // A moment later, so that whatever the outcome wakes has announced its own work.
    if (finish) void Promise.resolve().then(finish)
    finish = undefined
  }
  const stop = effect(() => {
    const isWorking = client.restoring.isActive || isMutating.value || readIsFetching(client) > 0
    if (isWorking) finish ??= untracked(() => tasks.add())
    else release()
  })
  inject(DestroyRef).onDestroy(() => {
    stop()
    release()
  })
}
