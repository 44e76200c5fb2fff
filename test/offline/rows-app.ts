// An application of rows whose ids the server chooses, for tabs that meet every kind of trouble.
import { createMutation, createQuery, onlineManager, type QueryClient } from 'sigquery'
import { replaceId, syncTabs, type AsyncStorage } from 'sigquery/offline'
import { after, atEnd, queryKey, watch } from '../core/harness.js'
import { mutationKey, type Options } from './app.js'
import { onError, startPage } from './device.js'
import type { Process } from './lag.js'

/** `step` is that of the last edit. */
export type Row = { id: string; step: number }
/** One that `isNew` makes a row. Any other changes the row that it names. */
export type Edit = Row & { isNew?: boolean }

function applyTo(rows: Row[], { isNew, id, step }: Edit): Row[] {
  return isNew ? [...rows, { id, step }] : rows.map((row) => (row.id === id ? { id, step } : row))
}

/** One user's rows on the server. */
export class Account {
  rows: Row[] = []
  /** The step of each edit that was applied, by its idempotency key. */
  readonly applied = new Map<string, number>()

  apply(edit: Edit, key: string): string {
    const id = edit.isNew ? `row-${edit.step}` : edit.id
    if (this.applied.has(key)) return id
    if (!edit.isNew && !this.rows.some((row) => row.id === id)) throw { status: 404 }
    this.rows = applyTo(this.rows, { ...edit, id })
    this.applied.set(key, edit.step)
    return id
  }
}

/** Fails two requests in seven: one before its work, and one after. */
export class Server {
  /** Whom the device's cookie stands for. */
  session: Account | undefined
  #requests = 0

  constructor(readonly lag: () => number) {}

  async request<T>(work: (account: Account) => T): Promise<T> {
    const account = this.session
    const fate = this.#requests++ % 7
    await after(this.lag())
    if (!onlineManager.isOnline()) throw { status: 504 }
    if (!account) throw { status: 401 }
    if (fate === 2) throw { status: 503 }
    const answer = work(account)
    await after(this.lag())
    if (fate === 4) throw { status: 503 }
    return answer
  }
}

const retries = { retry: (_: number, { status }: any) => status >= 500, retryDelay: 10 }

interface Surroundings {
  process: Process
  storage: AsyncStorage
  /** Milliseconds that each of a mutation's callbacks takes. */
  delay: number
}

/** Starts the application, without waiting for its restore. */
export function startTab(server: Server, { process, storage, delay }: Surroundings) {
  const wait = (ms: number) => after(ms).then(() => new Promise<void>((go) => process.deliver(go)))
  const request = <T>(work: (account: Account) => T) => server.request(work).finally(() => wait(0))
  const defaults: Options = {
    ...retries,
    scope: { id: 'rows' },
    mutationFn: (edit: Edit, { idempotencyKey }) =>
      request((account) => account.apply(edit, idempotencyKey!)),
    optimistic: (edit: Edit, layer) =>
      layer.setQueryData<Row[]>(queryKey, (rows) => rows && applyTo(rows, edit)),
    onMutate: () => delay && wait(delay),
    async onSuccess(id, edit: Edit, _, context) {
      if (delay) await wait(delay)
      if (edit.isNew) replaceId(context, edit.id, id as string)
    },
    onSettled: () => delay && wait(delay),
    invalidates: [{ queryKey }],
  }
  const setUp = (client: QueryClient) => client.setMutationDefaults(mutationKey, defaults)
  const { client, flush, crash } = startPage({ storage, setUp })
  const stopSyncing = atEnd(syncTabs(client, { onError }))
  const queryFn = () => request(({ rows }) => rows)
  const { data } = createQuery(client, { ...retries, queryKey, queryFn, staleTime: Infinity })
  const watcher = watch(data)

  return {
    client,
    process,
    /** The steps of its edits, in the order of their calls. */
    steps: [] as number[],
    rows: () => data.peek(),
    /** Says whether the page lived to see the edit stored. */
    edit(edit: Edit): Promise<boolean> {
      this.steps.push(edit.step)
      createMutation<unknown, Error, Edit>(client, { mutationKey }).mutate(edit)
      return flush().then(() => !process.isDead)
    },
    close() {
      process.isDead = true
      stopSyncing()
      watcher.stop()
      crash()
    },
  }
}
