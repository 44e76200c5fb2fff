import { execFile } from 'node:child_process'
import { delimiter, join } from 'node:path'

/** The repository's root folder. */
export const root = join(import.meta.dirname, '../..')

/** The Node that started npm, which may be older than the one that our tools run on. */
export const usersNode = process.env.npm_node_execpath ?? process.execPath

/** The environment without the marks of npm and Vitest, which change how other tools behave. */
export function cleanEnv(): NodeJS.ProcessEnv {
  const marks =
    /^(VITEST|TEST$|NODE_ENV$|npm_(package|lifecycle|command)|npm_config_(local_prefix|call|package)$)/
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !marks.test(name)))
  const path = [env.PATH, join(root, 'node_modules/.bin')].join(delimiter)
  return { ...env, PATH: path, NO_COLOR: '1' }
}

/** Runs a program to its end and gives its output. A failure's message holds all it printed. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const options = { cwd, env: cleanEnv(), maxBuffer: 2 ** 26, timeout: 540_000 }
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`))
      else resolve(stdout)
    })
  })
}
