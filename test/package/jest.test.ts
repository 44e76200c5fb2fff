// The recipe for Jest in docs/migrating.md, taken from that page.
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createApp, installedVersions } from '../support/package.js'
import { root } from '../support/process.js'

const userTest = `
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import { renderHook, waitFor } from '@testing-library/react'
import { createElement } from 'react'
import * as ours from 'sigquery/react'
import { persist } from 'sigquery/offline'

test('both names lead to one library', () => {
  expect(QueryClient).toBe(ours.QueryClient)
  expect([typeof persist, typeof createAsyncStoragePersister]).toEqual(['function', 'function'])
})

test('a hook gets its data', async () => {
  const client = new QueryClient()
  const wrapper = (props) => createElement(QueryClientProvider, { client, ...props })
  const options = { queryKey: ['answer'], queryFn: async () => 42 }
  const { result } = renderHook(() => useQuery(options).data, { wrapper })
  await waitFor(() => expect(result.current).toBe(42), { timeout: 60_000 })
}, 60_000)
`

test("with the manual's settings, Jest runs tests that import either name", async () => {
  const page = await readFile(join(root, 'docs/migrating.md'), 'utf8')
  const [, settings] = /```js file=jest.config.cjs\n([^]*?)```/.exec(page)
  const app = await createApp({
    dependencies: {
      '@babel/preset-env': '7.29.20',
      jest: '30.5.2',
      'jest-environment-jsdom': '30.5.2',
      ...(await installedVersions('react', 'react-dom', '@tanstack/react-query')),
      ...(await installedVersions('@testing-library/dom', '@testing-library/react')),
      ...(await installedVersions('@tanstack/query-async-storage-persister')),
    },
    files: { 'jest.config.cjs': settings, 'answer.test.js': userTest },
  })
  onTestFinished(app.remove)
  await app.run('npx', '--no', 'sigquery', 'adopt')
  await app.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')

  const report = JSON.parse(await app.run('node', 'node_modules/.bin/jest', '--json'))
  expect(report).toMatchObject({ numPassedTests: 2, numFailedTests: 0 })
})
