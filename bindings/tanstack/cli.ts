#!/usr/bin/env node
// The `sigquery` command.
import { parseArgs } from 'node:util'
import { planAdoption, planUndo } from './adopt.js'
import { ownManifest } from './dependencies.js'
import { describeFinding, examine } from './doctor.js'
import { commit } from './files/disk.js'
import { findProject } from './project/project.js'
import { Refusal } from './refusal.js'
import { describe } from './report.js'
import { FOLDER } from './stand-in.js'

const USAGE = `Usage: sigquery <command>, in an application or a workspace

  adopt               Run code that is written for TanStack Query on sigquery.
    --core            Replace the core alone, and keep TanStack's adapters.
    --dry-run         Say what would change, and write nothing.
    --undo            Go back to TanStack Query.
  doctor              Look for a second copy of the core or of the signals.

  --manager <name>    npm, pnpm or yarn, where the project's files don't tell.`

const OPTIONS = {
  core: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  undo: { type: 'boolean' },
  manager: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']

const say = (...lines: string[]) => console.log(lines.join('\n'))

function adopt(flags: Flags): void {
  const project = findProject(process.cwd())
  const { manager, changes } = (flags.undo ? planUndo : planAdoption)(project, flags)
  if (changes.size === 0) {
    const state = flags.undo ? "hasn't adopted" : 'has already adopted'
    return say(`Nothing to change: ${project.root} ${state} sigquery.`)
  }

  const lines = describe(project, changes).map((line) => `  ${line}`)
  const heading = `In ${project.root}, for ${manager.name}:`
  if (flags['dry-run']) return say(heading, ...lines, '', 'This was a dry run: no file changed.')
  commit(project.root, changes)

  say(heading, ...lines, '', `Next, run \`${manager.name} install\`.`)
  if (flags.undo) return
  const runner = manager.name === 'npm' ? 'npx' : manager.name
  say(`Then \`${runner} sigquery doctor\` checks the result. Commit ${FOLDER} with the rest.`)
}

function doctor({ manager }: Flags): void {
  const project = findProject(process.cwd())
  const findings = examine(project, manager)
  if (findings.length === 0)
    return say('All is well: there is one core, and one copy of the signals.')
  say(findings.map((each) => describeFinding(project.root, each).join('\n')).join('\n\n'))
  process.exitCode = 1
}

function main(): void {
  const { values: flags, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true })
  const command = positionals.join(' ')
  if (flags.version) return say(String(ownManifest().get('version')))
  if (flags.help || !command) return say(USAGE)
  if (command === 'adopt') return adopt(flags)
  if (command !== 'doctor') throw new Refusal(`There is no command "${command}".\n\n${USAGE}`)
  const misplaced = Object.keys(flags).find((flag) => flag !== 'manager')
  if (misplaced) throw new Refusal(`--${misplaced} is an option of adopt, not of doctor.`)
  doctor(flags)
}

try {
  main()
} catch (error) {
  // Node's errors about arguments and files have a code, and a message that says enough.
  if (!(error instanceof Refusal || (error instanceof Error && 'code' in error))) throw error
  console.error(`sigquery: ${error.message}`)
  process.exitCode = 1
}
