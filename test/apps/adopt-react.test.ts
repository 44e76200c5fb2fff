// React, tRPC, a collection of TanStack DB, and TanStack's devtools and persist provider.
import { join } from 'node:path'
import { expect } from 'vitest'
import {
  expectDevtools,
  expectText,
  press,
  reloadWhenStored,
  startServer,
  tendOrchard,
  testAdoption,
} from './orchard/adoption.js'

testAdoption({
  template: join(import.meta.dirname, 'adopt-react'),
  dependencies: {
    '@tanstack/db': '1.0.0-rc.1.5',
    '@tanstack/query-async-storage-persister': '5.108.4',
    '@tanstack/query-db-collection': '1.5.2',
    '@tanstack/react-db': '1.0.0-rc.1.5',
    '@tanstack/react-query': '5.108.9',
    '@tanstack/react-query-devtools': '5.108.9',
    '@tanstack/react-query-persist-client': '5.108.9',
    '@trpc/client': '11.25.2',
    '@trpc/server': '11.25.2',
    '@trpc/tanstack-react-query': '11.25.2',
    '@types/node': '24.19.5',
    '@types/react': '19.3.4',
    '@types/react-dom': '19.3.0',
    react: '19.3.1',
    'react-dom': '19.3.1',
    typescript: '6.0.3',
    vite: '8.4.4',
    zod: '4.6.7',
  },
  commands: { check: 'tsc', serve: 'vite --host 127.0.0.1 --port 0', build: 'vite build' },
  output: 'dist',

  async startApi(folder) {
    const server = await startServer(folder, 'src/server.ts')
    const takeRequests = () => fetch(`${server.url}/requests`).then((answer) => answer.json())
    return { ...server, takeRequests }
  },

  async journey(visit) {
    const { page, takeRequests } = visit
    await expectText(page, 'planted', 'Nothing yet')
    await tendOrchard(page)
    await expectText(page, 'planted', 'Quince')
    expect(await page.title()).toBe('Planted')
    // With skipToken, nothing asked for a tree before one was chosen.
    expect(await takeRequests()).toEqual(['plant', 'tree', 'tree', ...Array(4).fill('trees')])

    await reloadWhenStored(page)
    await expectText(page, 'trees', 'Apple Pear Plum Quince')
    await expectText(page, 'fetching', '0')
    expect(await takeRequests()).toEqual([])
    await expectDevtools(visit, 'trees')

    await press(page, 'Log in as ada')
    await expectText(page, 'basket', 'figs')
    await press(page, 'Pick')
    await expectText(page, 'basket', 'figs grapes')
    await page.waitForFunction(() => window.client.getQueryData(['basket']).length === 2)
    await press(page, 'Log out')
    await press(page, 'Log in as bo')
    await expectText(page, 'basket', 'limes')
  },
})
