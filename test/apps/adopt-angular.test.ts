// Angular's CLI, a client that @hey-api/openapi-ts generates, and withDevtools().
import { join } from 'node:path'
import { expect } from 'vitest'
import { expectDevtools, expectText, tendOrchard, testAdoption } from './orchard/adoption.js'
import { startOrchard } from './orchard/api.js'

testAdoption({
  template: join(import.meta.dirname, 'adopt-angular'),
  dependencies: {
    '@angular/build': '22.3.0',
    '@angular/cli': '22.3.1',
    '@angular/common': '22.3.4',
    '@angular/compiler': '22.3.4',
    '@angular/compiler-cli': '22.3.4',
    '@angular/core': '22.3.4',
    '@angular/platform-browser': '22.3.4',
    '@hey-api/openapi-ts': '0.99.0',
    '@tanstack/angular-query-experimental': '5.107.1',
    rxjs: '7.8.2',
    tslib: '2.9.1',
    typescript: '6.0.3',
  },
  commands: {
    generate: 'openapi-ts',
    // This is tsc, with the templates too.
    check: 'ngc --noEmit',
    serve: 'ng serve --host 127.0.0.1 --port 0',
    build: 'ng build',
  },
  output: 'dist/orchard/browser',
  startApi: startOrchard,

  async journey(visit) {
    const { page, takeRequests } = visit
    await expectText(page, 'statuses', 'success success')
    await tendOrchard(page)
    expect(takeRequests()).toEqual([
      ...['GET /trees/1', 'GET /trees/2', 'GET /trees/3', 'GET /trees/9'],
      ...['GET /trees?page=1', 'GET /trees?page=1', 'GET /trees?page=2', 'GET /trees?page=2'],
      'POST /trees',
    ])

    // The mutation wrote this one to the cache.
    await page.getByLabel('Tree', { exact: true }).fill('4')
    await expectText(page, 'tree', 'Quince')
    expect(takeRequests()).toEqual([])
    await expectDevtools(visit, 'listTrees')
  },
})
