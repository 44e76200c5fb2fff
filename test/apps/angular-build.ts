// Builds the application in angular/ as a user would: from the packed package, with Angular's CLI.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { globSync, readFileSync } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { createApp, installedVersions } from '../support/package.js'
import { cleanEnv } from '../support/process.js'

export interface Setup {
  mode: 'zoneless' | 'zone'
  angular: string
  builder: string
  /** The packages whose versions go with that of Angular. */
  others: Record<string, string>
}

const at = (version: string, names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [`@angular/${name}`, version]))

export async function installApp({ angular, builder, others }: Setup) {
  const dependencies = {
    ...at(
      angular,
      'common compiler compiler-cli core forms platform-browser platform-server router',
    ),
    ...at(builder, 'build ssr'),
    ...(await installedVersions(
      'rxjs',
      'tslib',
      'zone.js',
      '@types/node',
      '@tanstack/query-devtools',
    )),
    express: '5.3.0',
    '@types/express': '5.0.6',
    ...others,
  }
  return createApp({ template: join(import.meta.dirname, 'angular'), dependencies })
}

type App = Awaited<ReturnType<typeof installApp>>

/** Builds an installed application for the API at `api`, and starts its server on a free port. */
export async function startApp(app: App, configurations: string[], api: string) {
  const output = `dist/${configurations.join('-')}`
  await app.run(
    ...['node', 'node_modules/.bin/ng', 'build', '--configuration', configurations.join()],
    ...['--output-path', output, '--define', `API='${api}'`],
  )
  // Through a symbolic link, the server wouldn't find itself to be the main module.
  const folder = await realpath(join(app.folder, output))
  const server = spawn(process.execPath, [join(folder, 'server/server.mjs')], { env: cleanEnv() })
  const exited = once(server, 'close')
  let errors = ''
  server.stderr.on('data', (chunk) => (errors += chunk))
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exited])
  if (typeof url !== 'string') throw new Error(`The server did not start:\n${errors}`)
  return {
    url,
    bundles: (side: 'browser' | 'server') =>
      globSync(join(folder, side, '*js'))
        .map((path) => readFileSync(path, 'utf8'))
        .join(),
    /** The warnings and errors that the server has printed so far. */
    errors: () => errors,
    async close() {
      server.kill()
      await exited
    },
  }
}
