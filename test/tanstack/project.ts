import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { sigquery } from '../../bindings/tanstack/command.js'

export const REACT = '@tanstack/react-query'
export const CORE = '@tanstack/query-core'

export const print = (value) => `${JSON.stringify(value, null, 2)}\n`

/** The manifest of a React application that has installed sigquery. */
export const appWith = (dependencies = {}, more = {}) => ({
  name: 'app',
  dependencies: {
    '@preact/signals-core': '^1.14.4',
    [REACT]: '^5.80.0',
    react: '^19.0.0',
    sigquery: '^0.1.0',
    ...dependencies,
  },
  ...more,
})

/** The file of a package that is installed. Each name is nested in the one before. */
export const installed = (path: string[], version: string, more = {}) => ({
  [`${path.map((name) => `node_modules/${name}`).join('/')}/package.json`]: {
    name: path.at(-1),
    version,
    ...more,
  },
})

/** A project in a temporary folder. An object among the files is written as JSON. */
export function projectOf(files: Record<string, string | Buffer | object>) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sigquery-project-')))
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }))

  const project = {
    root,
    write(more: typeof files) {
      for (const [path, content] of Object.entries(more)) {
        const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
        fs.mkdirSync(dirname(join(root, path)), { recursive: true })
        fs.writeFileSync(join(root, path), isRaw ? content : print(content))
      }
    },
    read: (path = 'package.json') => fs.readFileSync(join(root, path), 'utf8'),
    json: (path = 'package.json') => JSON.parse(project.read(path).trim()),
    /** Every file with its text, and every folder. */
    snapshot: () =>
      Object.fromEntries(
        fs.readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => {
          const path = relative(root, join(entry.parentPath, entry.name))
          return [path, entry.isFile() ? project.read(path) : null]
        }),
      ),
    try: (line: string, folder = '.') => sigquery(line.split(' '), join(root, folder)),
    run(line: string, folder?: string) {
      const { output, status } = project.try(line, folder)
      expect(status, output).toBe('done')
      return output
    },
    /** The message of a command that must refuse, and change nothing. */
    refusal(line: string) {
      const before = project.snapshot()
      const { output, status } = project.try(line)
      expect(status, output).toBe('refused')
      expect(project.snapshot()).toEqual(before)
      return output
    },
  }
  project.write(files)
  return project
}
