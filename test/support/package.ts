import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import * as fs from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }
import { root, run } from './process.js'

const SOURCES = [
  '{core,bindings,.config}/**/*.*',
  '{package,package-lock,tsconfig}.json',
  '{.npmrc,.gitignore,LICENSE,README.md}',
]

type Files = Record<string, string | Buffer>

const makeFolder = (name: string) => fs.mkdtemp(join(tmpdir(), `sigquery-${name}-`))
const remove = (folder: string) => fs.rm(folder, { recursive: true, force: true })

/** Writes files by their path from `folder`. */
export async function writeFiles(folder: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    await fs.mkdir(dirname(join(folder, path)), { recursive: true })
    await fs.writeFile(join(folder, path), content)
  }
}

async function readSources(): Promise<Files> {
  const files: Files = {}
  for (const path of (await Array.fromAsync(fs.glob(SOURCES, { cwd: root }))).sort()) {
    files[path] = await fs.readFile(join(root, path))
  }
  return files
}

/**
 * The path of the tarball that `npm pack` makes of the working tree. It is kept under the hash of
 * its sources. Packing happens in a copy and ends with a rename, so callers may overlap.
 */
export async function pack(): Promise<string> {
  const sources = await readSources()
  const hash = createHash('sha256').update(process.env.PARTS ?? '')
  for (const [path, content] of Object.entries(sources)) hash.update(path).update(content)
  const cache = join(root, 'node_modules/.cache/sigquery')
  const tarball = join(cache, `${hash.digest('hex').slice(0, 16)}.tgz`)
  if (existsSync(tarball)) return tarball

  const copy = await makeFolder('pack')
  await fs.mkdir(cache, { recursive: true })
  const output = await fs.mkdtemp(join(cache, 'packing-'))
  try {
    await writeFiles(copy, sources)
    await fs.symlink(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction')
    await run(copy, 'npm', 'pack', '--pack-destination', output)
    await fs.rename(join(output, `${manifest.name}-${manifest.version}.tgz`), tarball)
    return tarball
  } finally {
    await Promise.all([copy, output].map(remove))
  }
}

/** Commits the working tree's sources to a new repository, for an install by git URL. */
export async function createRepository() {
  const folder = await makeFolder('git')
  await writeFiles(folder, await readSources())
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
  await run(folder, 'git', 'init')
  await run(folder, 'git', 'add', '.')
  await run(folder, 'git', ...settings.flatMap((line) => ['-c', line]), 'commit', '-m', 'Sources')
  return { url: `git+file://${folder}`, remove: () => remove(folder) }
}

/** The versions that this repository has installed, as dependencies for an application. */
export async function installedVersions(...names: string[]): Promise<Record<string, string>> {
  const read = async (name: string) => {
    const text = await fs.readFile(join(root, 'node_modules', name, 'package.json'), 'utf8')
    const installed: { name: string; version: string } = JSON.parse(text)
    return [installed.name, installed.version] as const
  }
  return Object.fromEntries(await Promise.all(names.map(read)))
}

interface AppOptions {
  /** What to install beside the packed package. Name `sigquery` to get it from elsewhere. */
  dependencies?: Record<string, string>
  /** Contents by path. */
  files?: Files
  /** A folder to copy in first. */
  template?: string
}

/** Makes an application in a temporary folder, and installs the packed package in it. */
export async function createApp({ dependencies = {}, files = {}, template }: AppOptions = {}) {
  const sigquery = dependencies.sigquery ?? `file:${await pack()}`
  const folder = await makeFolder('app')
  const app = {
    folder,
    write: (files: Files) => writeFiles(folder, files),
    run: (command: string, ...args: string[]) => run(folder, command, ...args),
    remove: () => remove(folder),
  }
  try {
    if (template) await fs.cp(template, folder, { recursive: true })
    const json = { private: true, type: 'module', dependencies: { ...dependencies, sigquery } }
    await app.write({ 'package.json': JSON.stringify(json), ...files })
    await app.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')
    return app
  } catch (error) {
    await app.remove()
    throw error
  }
}
