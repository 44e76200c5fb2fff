import { DestroyRef, inject, PendingTasks, untracked } from '@angular/core'
import { effect, signal, type ReadonlySignal } from '@preact/signals-core'
import { readIsFetching, soon } from '../../core/hosting/index.js'
import type { Mutation, MutationCache, QueryClient } from '../../core/index.js'

/**
 * Keeps the application unstable while `client` has work in flight. The start of work is seen at
 * once. Its end can wait for a microtask, so a thousand answers in one tick cost one look.
 */
export function holdStability(client: QueryClient): void {
  const tasks = inject(PendingTasks)
  const isSending = injectIsSending(client.getMutationCache())
  const looks = signal(0)
  let looked = 0
  let finish: (() => void) | undefined

  const stop = effect(() => {
    const look = looks.value
    if (finish && look === looked) return soon(() => looks.value++)
    looked = look
    untracked(() => {
      const isWorking = client.restoring.isActive || readIsFetching(client) > 0 || isSending.value
      if (isWorking) return void (finish ??= tasks.add())
      finish?.()
      finish = undefined
    })
  })
  inject(DestroyRef).onDestroy(() => {
    stop()
    finish?.()
  })
}

/** Whether any mutation is at work. It goes by events, since the cache also holds all finished ones. */
function injectIsSending(cache: MutationCache): ReadonlySignal<boolean> {
  // A paused one doesn't count, for it may never end.
  const isAtWork = ({ state }: Mutation): boolean => state.status === 'pending' && !state.isPaused
  const atWork = new Set(cache.findAll({ predicate: isAtWork }))
  const isSending = signal(atWork.size > 0)
  const unsubscribe = cache.subscribe(({ mutation }) => {
    if (!mutation) return
    if (cache.has(mutation) && isAtWork(mutation)) atWork.add(mutation)
    else atWork.delete(mutation)
    isSending.value = atWork.size > 0
  })
  inject(DestroyRef).onDestroy(unsubscribe)
  return isSending
}
