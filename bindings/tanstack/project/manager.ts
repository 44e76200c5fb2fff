import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Document } from '../files/document.js'
import { Refusal } from '../refusal.js'
import type { Project } from './project.js'

const MANAGERS = ['npm', 'pnpm', 'yarn'] as const

export interface Manager {
  name: (typeof MANAGERS)[number]
  /** Known where the manifest or the last install tells it. */
  version?: string
}

const LOCK_FILES = {
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
}

const OTHER_TRACES = {
  'pnpm-workspace.yaml': 'pnpm',
  'node_modules/.modules.yaml': 'pnpm',
  '.yarnrc.yml': 'yarn',
  'node_modules/.yarn-integrity': 'yarn',
}

const CHOOSE = `Say which to set it up for, with --manager ${MANAGERS.join('|')}.`

/**
 * The project's package manager. That of an `earlier` run decides between several lock files. What
 * started us comes last, because `npx` is used beside them all.
 */
export function findManager({ root, top }: Project, chosen?: string, earlier?: string): Manager {
  const present = (files: Record<string, string>) =>
    Object.entries(files).filter(([file]) => existsSync(join(root, file)))
  const [declared, declaredVersion] = split(
    top.get('packageManager') ?? top.get('devEngines', 'packageManager', 'name'),
  )
  const locks = present(LOCK_FILES)
  const locked = new Set(locks.map(([, name]) => name))
  const known = chosen ?? declared ?? (locked.size === 1 ? [...locked][0] : earlier)
  if (!known && locked.size > 1) {
    const files = locks.map(([file]) => file).join(', ')
    throw new Refusal(`The project has lock files of several package managers: ${files}. ${CHOOSE}`)
  }

  const [starter] = split(process.env.npm_config_user_agent?.replace('/', '@'))
  const found = known ?? present(OTHER_TRACES)[0]?.[1] ?? starter
  const name = MANAGERS.find((each) => each === (found ?? 'npm'))
  if (!name) throw new Refusal(`The package manager is ${found}, which isn't covered. ${CHOOSE}`)

  if (name === declared && declaredVersion) return { name, version: declaredVersion }
  if (name !== 'pnpm') return { name }
  const [, version] = split(new Document(root, 'node_modules/.modules.yaml').get('packageManager'))
  return { name, version }
}

/** The two halves of `pnpm@10.1.0`. */
const split = (value: unknown) => (typeof value === 'string' && value ? value.split('@') : [])
