// The application in each tab: the atlas's notes and favourites, with durable edits.
// Its queries never go stale by themselves, so only sigquery/offline can make two tabs agree.
import { effect } from '@preact/signals-core'
import * as core from 'sigquery'
import * as offline from 'sigquery/offline'
import type { Edit, Note } from '../../../playground/api/types.js'

export type StoreName = 'IndexedDB' | 'localStorage'

// The device's clock, which all its tabs share. A test sets it ahead or back.
const realNow = Date.now
Date.now = () => realNow() + Number(localStorage.getItem('clock'))

/** A note whose id has this prefix is a draft. The server chooses its real id. */
const DRAFT = 'draft-'

const { createMutation, createQuery, httpRetry, QueryClient } = core
const retries = httpRetry({ retries: Infinity, baseDelay: 10, maxDelay: 50 })
const client = new QueryClient({
  defaultOptions: { queries: { ...retries, staleTime: Infinity } },
})

/** The idempotency key of each request that this page has sent. */
const sent: string[] = []
const errors: string[] = []
let sending = 0

async function call(path: string, init?: RequestInit) {
  const response = await fetch(`/api/${path}`, init)
  if (!response.ok) throw response
  return response.json()
}

function requestOf(edit: Edit): [method: string, path: string, body?: Partial<Note>] {
  if (edit.type === 'add-note') {
    const { id, ...rest } = edit.note
    return ['POST', 'notes', id.startsWith(DRAFT) ? rest : edit.note]
  }
  if (edit.type === 'reword-note') return ['PATCH', `notes/${edit.id}`, { text: edit.text }]
  if (edit.type === 'remove-note') return ['DELETE', `notes/${edit.id}`]
  return [edit.favourite ? 'PUT' : 'DELETE', `favourites/${edit.code}`]
}

client.setMutationDefaults<unknown, Error, Edit>(['edit'], {
  ...retries,
  scope: { id: 'edits' },
  mutationFn(edit, { idempotencyKey = '' }) {
    const [method, path, body] = requestOf(edit)
    const headers = { 'Content-Type': 'application/json', 'Idempotency-Key': idempotencyKey }
    sent.push(idempotencyKey)
    sending++
    return call(path, { method, headers, body: JSON.stringify(body) }).finally(() => sending--)
  },
  optimistic(edit, layer) {
    if (edit.type === 'favourite') {
      return layer.setQueryData<string[]>(['favourites'], (codes) =>
        codes
          ?.filter((code) => code !== edit.code)
          .concat(edit.favourite ? edit.code : [])
          .sort(),
      )
    }
    layer.setQueryData<Note[]>(['notes'], (notes) => {
      if (edit.type === 'add-note') return notes?.concat(edit.note)
      if (edit.type === 'remove-note') return notes?.filter(({ id }) => id !== edit.id)
      return notes?.map((note) => (note.id === edit.id ? { ...note, text: edit.text } : note))
    })
  },
  onSuccess(answer, edit, _, context) {
    if (edit.type === 'add-note') offline.replaceId(context, edit.note.id, (answer as Note).id)
  },
  invalidates: (_, { type }) => [{ queryKey: [type === 'favourite' ? 'favourites' : 'notes'] }],
})

/** The variables of each upload that this page has sent. None is ever answered. */
const uploads: unknown[] = []
client.setMutationDefaults<unknown, Error, unknown>(['upload'], {
  mutationFn: (variables) => new Promise(() => uploads.push(variables)),
})

const params = new URLSearchParams(location.search)
const onError = (error: Error) => void errors.push(error.message)
const storage = params.get('store') === 'IndexedDB' ? offline.indexedDbStorage('app') : localStorage
const persistence = offline.persist(client, { storage, onError })
if (params.has('sync')) offline.syncTabs(client, { onError })

function watch<T>(name: string, refetchInterval?: number) {
  const queryFn = (): Promise<T> => call(name)
  const { data } = createQuery(client, { queryKey: [name], queryFn, refetchInterval })
  effect(() => void data.value)
  return data
}

const notes = watch<Note[]>('notes')
const favourites = watch<string[]>('favourites')

const tab = {
  ...core,
  ...offline,
  ...persistence,
  client,
  storage,
  errors,
  sent,
  uploads,
  watch,
  isSending: () => sending > 0,
  hasFailed: () =>
    client
      .getQueryCache()
      .getAll()
      .some(({ state }) => state.error),
  upload: (variables: unknown) =>
    createMutation<unknown, Error, unknown>(client, { mutationKey: ['upload'] }).mutate(variables),
  view: () => ({ notes: notes.value, favourites: favourites.value, pending: client.isMutating() }),
  /** Gives the edit's idempotency key. */
  edit: (edit: Edit) =>
    new Promise<string>((resolve) =>
      createMutation<unknown, Error, Edit>(client, {
        mutationKey: ['edit'],
        onMutate: (_, { idempotencyKey }) => resolve(idempotencyKey!),
      }).mutate(edit),
    ),
  /** The keys in the store that begin with `prefix`. */
  async stored(prefix: string) {
    if (storage instanceof Storage)
      return Object.keys(storage).filter((key) => key.startsWith(prefix))
    return Array.fromAsync(await storage.entries(prefix), ([key]) => key)
  },
}

type PageTab = typeof tab
declare global {
  var tab: PageTab
}
globalThis.tab = tab
