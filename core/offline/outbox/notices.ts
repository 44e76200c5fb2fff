// What the outboxes of different tabs tell each other.
import { isObject } from '../../base/values.js'
import { isOrder, isReplacement, type Replacement } from '../format.js'
import { openChannel } from '../host.js'
import { hasLocks } from './locks.js'

/** How a mutation ended. `value` is its answer or its error, where that can be cloned. */
export interface Outcome {
  status: 'success' | 'error' | 'dropped'
  value?: unknown
}

export type Notice =
  | { type: 'stored'; id: string; order: number }
  | { type: 'passed'; id: string }
  /** It repeats the ids that the mutation replaced. A tab that was opening then has missed them. */
  | { type: 'ended'; id: string; outcome: Outcome; replacements?: Replacement[] }
  | { type: 'replaced'; replacement: Replacement }

/** One tab's end of the channel. Without locks tabs can't take turns, so it stays closed. */
export class Notices {
  #channel = hasLocks() ? openChannel('sigquery/1/outbox') : undefined

  constructor(hear: (notice: Notice) => void) {
    this.#channel?.addEventListener('message', ({ data }) => isNotice(data) && hear(data))
  }

  tell(notice: Notice): void {
    try {
      this.#channel?.postMessage(notice)
    } catch {
      if (notice.type !== 'ended' || !('value' in notice.outcome)) return
      this.tell({ ...notice, outcome: { status: notice.outcome.status } })
    }
  }

  close(): void {
    this.#channel?.close()
    this.#channel = undefined
  }
}

function isNotice(data: unknown): data is Notice {
  if (!isObject(data)) return false
  const { type, id, order, outcome, replacement, replacements = [] } = data
  if (type === 'replaced') return isReplacement(replacement)
  if (typeof id !== 'string') return false
  if (type === 'stored') return isOrder(order)
  if (type !== 'ended') return type === 'passed'
  if (!Array.isArray(replacements) || !replacements.every(isReplacement)) return false
  return isObject(outcome) && ['success', 'error', 'dropped'].some((is) => is === outcome.status)
}
