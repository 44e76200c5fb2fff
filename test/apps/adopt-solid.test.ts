// Solid 1.9, a client that orval generates, and TanStack's devtools and persist provider.
import { join } from 'node:path'
import { expect } from 'vitest'
import {
  expectDevtools,
  expectText,
  reloadWhenStored,
  tendOrchard,
  testAdoption,
} from './orchard/adoption.js'
import { startOrchard } from './orchard/api.js'

testAdoption({
  template: join(import.meta.dirname, 'adopt-solid'),
  dependencies: {
    '@tanstack/query-async-storage-persister': '5.108.4',
    '@tanstack/solid-query': '5.107.1',
    '@tanstack/solid-query-devtools': '5.107.1',
    '@tanstack/solid-query-persist-client': '5.104.0',
    orval: '8.48.0',
    'solid-js': '1.9.21',
    typescript: '6.0.3',
    vite: '8.4.4',
    'vite-plugin-solid': '2.11.17',
  },
  commands: {
    generate: 'orval',
    check: 'tsc',
    serve: 'vite --host 127.0.0.1 --port 0',
    build: 'vite build',
  },
  output: 'dist',
  startApi: startOrchard,

  async journey(visit) {
    const { page, takeRequests } = visit
    await expectText(page, 'first', 'Apple')
    await tendOrchard(page)
    expect(takeRequests()).toEqual([
      ...['GET /trees', 'GET /trees/1', 'GET /trees/3', 'GET /trees/9'],
      ...['GET /trees?page=1', 'GET /trees?page=1', 'GET /trees?page=2', 'GET /trees?page=2'],
      'POST /trees',
    ])

    // No query fetches before the stored answers are back, and those are fresh.
    await reloadWhenStored(page)
    await expectText(page, 'trees', 'Apple Pear Plum Quince')
    await expectText(page, 'fetching', '0')
    expect(takeRequests()).toEqual([])
    await expectDevtools(visit, 'pages')
  },
})
