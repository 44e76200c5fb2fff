import { inject, NgZone, PendingTasks, signal, untracked, ɵɵgetCurrentView } from '@angular/core'
import type { StoreHost } from '../../store/host.js'

/** Makes stores' statuses signals, and fits their news and their work into Angular's. */
export function injectStoreHost(): StoreHost {
  const zone = inject(NgZone)
  const tasks = inject(PendingTasks)
  return {
    cell: (value, equal) => signal(value, { equal }),
    untracked,
    beginWork: () => tasks.add(),
    deliver(tell) {
      // zone.js must see what subscribers do about the news.
      if (!isRendering()) return zone.run(tell)
      // An `async` pipe in a view that has been checked would miss it, or cause NG0100.
      const finish = tasks.add()
      queueMicrotask(() => {
        zone.run(tell)
        finish()
      })
    },
  }
}

/**
 * Whether a view is being made or checked, as during a lifecycle hook. Angular has no public way to
 * ask. This one is what its compiled templates call, in every application.
 */
function isRendering(): boolean {
  return !!ɵɵgetCurrentView()
}
