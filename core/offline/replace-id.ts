import { mistake } from '../base/faults.js'
import type { MutationFunctionContext } from '../types/index.js'
import { isId } from './format.js'
import { replaceInAll } from './outbox/ids.js'
import { outboxOf } from './outbox/outbox.js'

/**
 * Puts the id that the server chose for a new row in place of its temporary one, in the variables
 * of the mutations behind the one that made it: pending or stored, in this tab or in another. Call it
 * in that mutation's `onSuccess`, and give them all one `scope`. No two rows may ever have the same
 * temporary id.
 *
 * @example
 * client.setMutationDefaults(['add todo'], {
 *   scope: { id: 'todos' },
 *   mutationFn: (draft: Todo) => api.addTodo(draft),
 *   onSuccess: (todo, draft, _, context) => replaceId(context, draft.id, todo.id),
 * })
 */
export function replaceId(
  context: MutationFunctionContext,
  temporaryId: string | number,
  id: string | number,
): void {
  if (typeof context?.client?.getMutationCache !== 'function') {
    throw mistake('the context of replaceId', context, 'Pass the last argument of onSuccess.')
  }
  for (const [name, value] of Object.entries({ 'temporary id': temporaryId, id })) {
    if (!isId(value)) throw mistake(`the ${name} of replaceId`, value, 'Pass a string or a number.')
  }
  if (temporaryId === id) return
  const { client, idempotencyKey: creator } = context
  const replacement = { temporaryId, id, creator, replacedAt: Date.now() }
  replaceInAll(client, [replacement])
  outboxOf.get(client)?.share(replacement)
}
