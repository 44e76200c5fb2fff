import { DestroyRef, inject, PendingTasks, untracked } from '@angular/core'
import { effect, signal } from '@preact/signals-core'
import { readIsFetching, soon } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'

/**
 * Keeps the application unstable while `client` has work in flight. The start of work is seen at
 * once. Its end can wait for a microtask, so a thousand answers in one tick cost one look.
 */
export function holdStability(client: QueryClient): void {
  const tasks = inject(PendingTasks)
  const looks = signal(0)
  let looked = 0
  let finish: (() => void) | undefined

  const stop = effect(() => {
    const look = looks.value
    if (finish && look === looked) return soon(() => looks.value++)
    looked = look
    untracked(() => {
      if (isWorking(client)) return void (finish ??= tasks.add())
      finish?.()
      finish = undefined
    })
  })
  inject(DestroyRef).onDestroy(() => {
    stop()
    finish?.()
  })
}

/** A tracked read. Paused work doesn't count, for it may never end. */
function isWorking(client: QueryClient): boolean {
  if (client.restoring.isActive || readIsFetching(client) > 0) return true
  const mutations = client.getMutationCache()
  mutations.changes.track()
  return mutations.findAll({ status: 'pending' }).some(({ state }) => !state.isPaused)
}
