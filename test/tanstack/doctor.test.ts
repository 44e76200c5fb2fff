import { expect, test } from 'vitest'
import { appWith, CORE, installed, projectOf, REACT } from './project.js'

const SIGNALS = '@preact/signals-core'
const standIn = { sigquery: { standIn: true }, peerDependencies: { sigquery: '*' } }
const sigquery = { peerDependencies: { [SIGNALS]: '^1.14.4' }, peerDependenciesMeta: { react: {} } }

/** An application that has adopted and installed, with a package `admin` that has these needs. */
function adoptedWith(dependencies = {}, files = {}, more = {}) {
  const project = projectOf({ 'package.json': appWith({ admin: '1' }, more) })
  project.run('adopt')
  project.write({
    ...installed([SIGNALS], '1.14.5'),
    ...installed(['react'], '19.0.0'),
    ...installed(['sigquery'], '0.1.0', sigquery),
    ...installed([CORE], '5.108.9', standIn),
    ...installed([REACT], '5.108.9', standIn),
    ...installed(['admin'], '1.0.0', { dependencies }),
    ...files,
  })
  return project
}

function findingsOf(project) {
  const { output, status } = project.try('doctor')
  expect(status, output).toBe('ill')
  return output
}

test('all is well with one copy of each, whatever lies unused in node_modules', () => {
  const project = adoptedWith({ [CORE]: '5' }, installed(['gone', CORE], '5.90.0'))
  expect(project.run('doctor')).toMatch(/^All is well/)
})

test('a real core is found, with the package that loads it', () => {
  const project = adoptedWith({ [CORE]: '5' }, installed(['admin', CORE], '5.90.0'))
  expect(findingsOf(project)).toMatchInlineSnapshot(`
    "TanStack's own @tanstack/query-core is installed beside sigquery.
      5.90.0 in node_modules/admin/node_modules/@tanstack/query-core, for admin
      Run \`npm install\`. If it stays, remove node_modules and the lock file first."
  `)
})

test('a real core beside changed imports calls for adopt', () => {
  const project = projectOf({
    'package.json': { dependencies: { [CORE]: '5', sigquery: '0.1.0' } },
    ...installed([CORE], '5.90.0'),
    ...installed([SIGNALS], '1.14.5'),
    ...installed(['sigquery'], '0.1.0', sigquery),
  })
  expect(findingsOf(project)).toMatch(/own @tanstack\/query-core[^]*npx sigquery adopt/)
})

test('a second copy of the signals is found, with the remedy for the package manager', () => {
  const files = installed(['admin', SIGNALS], '1.8.0')
  const project = adoptedWith({ [SIGNALS]: '1.8.0' }, files, { packageManager: 'yarn@4.0.0' })
  expect(findingsOf(project)).toMatchInlineSnapshot(`
    "There are 2 copies of @preact/signals-core.
      1.14.5 in node_modules/@preact/signals-core, for package.json, sigquery
      1.8.0 in node_modules/admin/node_modules/@preact/signals-core, for admin
      Run \`yarn dedupe\`. If both stay, give @preact/signals-core one version under "resolutions"."
  `)
})

test('a second copy of sigquery is found', () => {
  const project = adoptedWith({ sigquery: '0.0.9' }, installed(['admin', 'sigquery'], '0.0.9'))
  expect(findingsOf(project)).toMatch(/2 copies of sigquery[^]*0.0.9 .*for admin[^]*npm dedupe/)
})

test('signals that are too old are found', () => {
  const project = adoptedWith({}, installed([SIGNALS], '1.8.0'))
  expect(findingsOf(project)).toMatch(/needs @preact\/signals-core \^1.14.4[^]*npm add/)
})

test('a package of a workspace whose framework sigquery does not load is found', () => {
  const files = {
    'old/package.json': { dependencies: { [REACT]: '5', react: '18' } },
    'old/node_modules/react/package.json': { name: 'react', version: '18.3.1' },
  }
  const project = adoptedWith({}, files, { workspaces: ['old'] })
  expect(findingsOf(project)).toMatch(/doesn't load the react of old\/package.json[^]*18.3.1/)
})

test('an install that is still to come is found', () => {
  const project = projectOf({ 'package.json': appWith() })
  project.run('adopt')
  expect(findingsOf(project)).toMatch(/react-query isn't installed.\n {2}Run `npm install`/)
})
