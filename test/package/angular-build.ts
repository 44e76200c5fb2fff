// Builds angular-app/ as a user would: the packed package, and Angular's production builder.
import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, globSync, readFileSync } from 'node:fs'
import { cp, realpath, rename } from 'node:fs/promises'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { createApp, installedVersions, pack } from '../support/package.js'
import { cleanEnv } from '../support/process.js'

/** The newest major and the oldest that the package declares, one with zone.js and one without. */
export const SETUPS = [
  { angular: '22.3.4', builder: '22.3.0', typescript: '~6.0', mode: 'zoneless' },
  { angular: '21.2.28', builder: '21.2.31', typescript: '~5.9', mode: 'zone' },
]

type Setup = (typeof SETUPS)[number]

const template = join(import.meta.dirname, 'angular-app')

const at = (version: string, names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [`@angular/${name}`, version]))

/** The folder of the built application. It is kept beside the tarball, for the browser's tests. */
async function build(setup: Setup): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(setup))
  for (const path of globSync(join(template, '**/*.*')).sort()) hash.update(readFileSync(path))
  const folder = `${await pack()}-angular-${hash.digest('hex').slice(0, 16)}`
  if (existsSync(folder)) return folder

  const dependencies = {
    ...at(
      setup.angular,
      'common compiler compiler-cli core platform-browser platform-server router',
    ),
    ...at(setup.builder, 'build ssr'),
    ...(await installedVersions('rxjs', 'tslib', 'zone.js', '@types/node')),
    typescript: setup.typescript,
  }
  const app = await createApp({ template, dependencies })
  try {
    await app.run('node', 'node_modules/.bin/architect', `app:build:${setup.mode}`)
    await cp(join(app.folder, 'dist'), `${folder}-${process.pid}`, { recursive: true })
    await rename(`${folder}-${process.pid}`, folder)
    return folder
  } finally {
    await app.remove()
  }
}

/** Builds the application, and starts its server on a free port. */
export async function startAngularApp(setup: Setup) {
  // Through a symbolic link, the server wouldn't find itself to be the main module.
  const folder = await realpath(await build(setup))
  const server = spawn(process.execPath, [join(folder, 'server/server.mjs')], { env: cleanEnv() })
  const exited = once(server, 'close')
  let errors = ''
  server.stderr.on('data', (chunk) => (errors += chunk))
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exited])
  if (typeof url !== 'string') throw new Error(`The server did not start:\n${errors}`)
  return {
    url,
    folder,
    /** The warnings and errors that the server has printed so far. */
    errors: () => errors,
    async close() {
      server.kill()
      await exited
    },
  }
}
