// Whatever is wrong with one record or one message, it costs no other.
import fc from 'fast-check'
import { createMutation, type QueryClient } from 'sigquery'
import { replaceId, syncTabs } from 'sigquery/offline'
import { expect, test, vi } from 'vitest'
import { atEnd, MINUTE, otherClient, pass, startOver } from '../core/harness.js'
import { mutationKey, openApp, unsettled } from './app.js'
import { addLocks } from './browser.js'
import { onError, records, takeErrors } from './device.js'
import first from './format-1.json' with { type: 'json' }
import additions from './format-1-additions.json' with { type: 'json' }
import { LAG, openChannel, openTab } from './tabs.js'

const SETTINGS = { seed: 1, numRuns: 200 }
vi.setConfig({ testTimeout: 120_000 })

const junk = fc.oneof(
  fc.constantFrom(undefined, null, NaN, Infinity, -1, 1e300, '', '__proto__', true, [], {}, [[]]),
  fc.jsonValue({ maxDepth: 2 }),
)
/** Which part of a value to spoil, and with what. */
const harm = fc.record({ path: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), junk })
type Harm = typeof harm extends fc.Arbitrary<infer T> ? T : never

function spoil(value: any, { path: [step, ...rest], junk }: Harm): any {
  const names = value && typeof value === 'object' ? Object.keys(value) : []
  if (step === undefined || names.length === 0) return junk
  const name = names[step % names.length]!
  const copy = Array.isArray(value) ? [...value] : { ...value }
  return Object.assign(copy, { [name]: spoil(value[name], { path: rest, junk }) })
}

/** Each kind of filter must be able to look at every entry. */
function search(client: QueryClient) {
  const filters = [{ queryKey: ['rich', { a: 1 }] }, { tags: ['tag'] }, { stale: true }]
  for (const filter of filters) client.getQueriesData(filter)
}

test('a mangled record costs itself alone', async () => {
  const samples = Object.entries({ ...first, ...additions })
  const mangled = fc.tuple(fc.constantFrom(...samples), harm, fc.option(fc.nat(300), { freq: 2 }))
  const property = fc.asyncProperty(mangled, async ([[key, text], harm, tornAt]) => {
    startOver()
    records.clear()
    const earlier = await openApp({}, { buster: 'b' })
    earlier.client.setQueryData(['good'], 'good')
    await earlier.add('stored')
    await earlier.flush()
    earlier.crash()
    const spoilt = JSON.stringify(spoil(JSON.parse(text), harm))
    records.set(key, tornAt === null ? spoilt : text.slice(0, tornAt) + text.slice(tornAt + 3))

    const mutationFn = vi.fn(async (_: unknown) => 'ok')
    const setUp = (client: QueryClient) => client.setMutationDefaults(['note'], { mutationFn })
    const app = await openApp({ mutationFn }, { buster: 'b', setUp })
    for (const item of ['new', 'newer']) await app.add(item)
    await pass(MINUTE)
    search(app.client)
    const sent = mutationFn.mock.calls.map(([item]) => item)
    const good = ['stored', 'new', 'newer']
    expect(sent.filter((item) => good.includes(item as string))).toEqual(good)
    expect(app.client.getQueryData(['good'])).toBe('good')
    expect(takeErrors().length).toBeLessThanOrEqual(1)
  })
  await fc.assert(property, SETTINGS)
})

test('a mangled message costs itself alone', async () => {
  const samples: unknown[] = []
  const speaker = otherClient()
  const channel = {
    ...openChannel(),
    postMessage: (sent: unknown) => samples.push(structuredClone(sent)),
  }
  atEnd(syncTabs(speaker, { channel }))
  await speaker.query({
    queryKey: ['other', { a: 1 }],
    queryFn: () => [1],
    tags: ['tag'],
    meta: { a: 1 },
  })
  void speaker.invalidateQueries({ queryKey: ['other'], tags: ['tag'], predicate: () => true })
  void speaker.resetQueries({ queryKey: ['other'], predicate: () => true })
  expect(samples.length).toBeGreaterThanOrEqual(4)

  const property = fc.asyncProperty(fc.constantFrom(...samples), harm, async (message, harm) => {
    startOver()
    const [a, b] = [openTab(), openTab()]
    openChannel().postMessage(spoil(message, harm))
    await pass(2 * LAG)
    expect(takeErrors().length).toBeLessThanOrEqual(2)

    for (const queryKey of [['good'], ['other', { a: 1 }]]) {
      a.setQueryData(queryKey, 'from a')
      await pass(LAG)
      expect(b.getQueryData(queryKey)).toBe('from a')
    }
    b.clear()
    a.setQueryData(['good'], 'crosses the logout')
    await pass(LAG)
    for (const tab of [a, b]) expect([search(tab), tab.getQueriesData({})]).toEqual([undefined, []])
    expect(takeErrors()).toEqual([])
  })
  await fc.assert(property, SETTINGS)
})

test("a mangled notice of another tab's outbox costs itself alone", async () => {
  const { messages } = addLocks()
  const speaker = await openApp({ onSuccess: (_, __, ___, context) => replaceId(context, 'x', 1) })
  await speaker.add('other')
  await speaker.server.answer('ok')
  expect(messages).toHaveLength(3)

  const property = fc.asyncProperty(fc.constantFrom(...messages), harm, async (notice, harm) => {
    startOver()
    records.clear()
    const { stranger } = addLocks()
    const app = await openApp({ scope: { id: 'list' } }, { onError })
    await app.add('a')
    stranger.postMessage(spoil(notice, harm))
    await pass(10)
    for (const item of ['b', 'c'])
      createMutation<unknown, Error, string>(app.client, { mutationKey }).mutate(item)
    for (let count = 0; count < 3; count++) await pass().then(() => app.server.answer('ok'))
    expect([app.sent(), unsettled()]).toEqual([['a', 'b', 'c'], []])
  })
  await fc.assert(property, SETTINGS)
})
