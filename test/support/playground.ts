import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { cleanEnv, root } from './process.js'
import { apiControls } from './server.js'

/** Serves the playground on a free port, as `npm start` does. */
export async function startPlayground() {
  // In a process of its own, because the frameworks' plugins compile differently under Vitest.
  const vite = spawn(
    process.execPath,
    [join(root, 'node_modules/vite/bin/vite.js'), '--port', '0'],
    {
      cwd: root,
      env: cleanEnv(),
    },
  )
  const exited = once(vite, 'exit')
  let output = ''
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk
      const address = /Local:\s+(http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1]
      if (address) resolve(address)
    }
    vite.stdout.on('data', read)
    vite.stderr.on('data', read)
    exited.then(() => reject(new Error(`The playground did not start:\n${output}`)), reject)
  })
  return {
    url,
    ...apiControls(url),
    /** What Vite has printed so far. */
    output: () => output,
    async close() {
      vite.kill()
      await exited
    },
  }
}
