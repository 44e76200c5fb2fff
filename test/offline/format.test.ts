// format-1.json is what version 1 wrote for the calls below. Never change it: every release must
// open it. Additions, and a new version of the format, get a file of their own.
import { createMutation, onlineManager, type QueryClient } from 'sigquery'
import { replaceId, type PersistOptions } from 'sigquery/offline'
import { describe, expect, test, vi } from 'vitest'
import { pass, START } from '../core/harness.js'
import { openPage, records, stored } from './device.js'
import additions from './format-1-additions.json' with { type: 'json' }
import fixture from './format-1.json' with { type: 'json' }

const plain = { name: 'Norge', codes: [47], eu: false, motto: null }
const richKey = ['rich', 7n, new Date(0), new Map([['a', 1]]), new Set([1]), undefined]
const rich = { ...richKey, odd: [NaN, Infinity, -0], bytes: new Uint8Array([1, 2]) }
const pages = { pages: ['first'], pageParams: [0] }
const meta = { source: 'atlas' }
const edits = [
  ['edit-1', { text: 'plain' }],
  ['edit-2', { due: new Date(0) }],
] as const

function openApp(mutationFn = vi.fn(), filter?: PersistOptions['filter']) {
  const setUp = (client: QueryClient) =>
    client.setMutationDefaults(['note'], { mutationFn, onMutate: () => 'prepared' })
  return openPage({ buster: 'b', setUp, filter })
}

test('the records of version 1 open', async () => {
  for (const [key, text] of Object.entries(fixture)) records.set(key, text)
  const mutationFn = vi.fn()
  const { client } = await openApp(mutationFn)
  await pass()

  const [first, , last] = client.getQueryCache().getAll()
  expect(client.getQueriesData({ tags: ['country'] })).toStrictEqual([[['plain'], plain]])
  expect(client.getQueryData(richKey)).toStrictEqual(rich)
  expect(client.getQueryData(['pages'])).toStrictEqual(pages)
  expect(first).toMatchObject({ meta, state: { dataUpdatedAt: START, isInvalidated: false } })
  expect(last).toMatchObject({ queryType: 'infinite', state: { isInvalidated: true } })
  expect(mutationFn.mock.calls).toEqual(
    edits.map(([idempotencyKey, variables]) => [
      variables,
      { client, mutationKey: ['note'], meta, idempotencyKey },
    ]),
  )
  for (const { state } of client.getMutationCache().getAll()) {
    expect(state).toMatchObject({ context: 'prepared', submittedAt: START, status: 'success' })
  }
})

test('this release writes version 1, so that an older one can open its records', async () => {
  const { client, flush } = await openApp()
  await client.query({ queryKey: ['plain'], queryFn: () => plain, tags: ['country'], meta })
  // The fixture's data has objects in common with its key, of which an entry keeps a copy.
  const entry = client.getQueryCache().build(client, { queryKey: richKey })
  client.setQueryData(richKey, { ...rich, ...entry.queryKey })
  await client.infiniteQuery({
    queryKey: ['pages'],
    queryFn: () => 'first',
    initialPageParam: 0,
    getNextPageParam: () => null,
  })
  await client.invalidateQueries({ queryKey: ['pages'] })
  await flush()
  onlineManager.setOnline(false)
  for (const [id, variables] of edits) {
    vi.spyOn(crypto, 'randomUUID').mockReturnValueOnce(id as never)
    createMutation<unknown, Error, object>(client, { mutationKey: ['note'], meta }).mutate(
      variables,
    )
  }
  await pass()
  expect(Object.fromEntries(records)).toEqual(fixture)
})

describe('what was added to version 1', () => {
  const scope = { id: 'notes' }

  test('opens', async () => {
    for (const [key, text] of Object.entries(additions)) records.set(key, text)
    const mutationFn = vi.fn()
    const { client, flush } = await openApp(mutationFn, () => false)
    await pass()
    await flush()
    expect([...mutationFn.mock.calls[0]![0]]).toEqual([['note', '42']])
    expect([client.getQueryData(['plain']), stored()]).toEqual([plain, ['["plain"]']])
  })

  test('is what this release writes', async () => {
    const { client, flush } = await openApp(vi.fn(), (query) => !!query.options.queryFn)
    await client.query({ queryKey: ['plain'], queryFn: () => plain })
    onlineManager.setOnline(false)
    const form = new FormData()
    form.set('note', 'draft')
    vi.spyOn(crypto, 'randomUUID').mockReturnValueOnce('edit-3' as never)
    createMutation<unknown, Error, object>(client, { mutationKey: ['note'], scope }).mutate(form)
    await flush()
    replaceId({ client, meta }, 'draft', 42)
    await flush()
    expect(Object.fromEntries(records)).toEqual(additions)
  })
})
