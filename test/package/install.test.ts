import { expect, onTestFinished, test } from 'vitest'
import { createApp, createRepository } from '../support/package.js'
import { usersNode } from '../support/process.js'
import { startApi } from '../support/server.js'

// The effect is left running, and the entries have stale and collection deadlines an hour away.
// A script that those kept alive would outlast the test.
const script = `
import { effect } from '@preact/signals-core'
import { QueryClient, createQuery } from 'sigquery'

const client = new QueryClient()
const country = (code) => ({
  queryKey: ['country', code],
  queryFn: ({ signal }) =>
    fetch(process.argv[2] + '/api/countries/' + code, { signal }).then((answer) => answer.json()),
  staleTime: 3_600_000,
  gcTime: 3_600_000,
})

console.log((await client.fetchQuery(country('NO'))).capital)

const kenya = createQuery(client, country('KE'))
effect(() => console.log(kenya.status.value, kenya.data.value?.capital, kenya.isStale.value))
`

async function expectScriptToFetchAndExit(dependencies) {
  const api = await startApi()
  onTestFinished(api.close)
  const app = await createApp({ dependencies, files: { 'main.js': script } })
  onTestFinished(app.remove)

  const output = await app.run(usersNode, 'main.js', api.url)
  expect(output).toBe('Oslo\npending undefined true\nsuccess Nairobi false\n')
  expect(await api.requests()).toEqual({ 'GET /api/countries/NO': 1, 'GET /api/countries/KE': 1 })
}

test('installed from the tarball, a Node script fetches and exits by itself', async () => {
  await expectScriptToFetchAndExit({})
})

test('installed from a git URL, a Node script fetches and exits by itself', async () => {
  const repository = await createRepository()
  onTestFinished(repository.remove)
  await expectScriptToFetchAndExit({ sigquery: repository.url })
})
