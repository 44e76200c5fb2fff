// The `sigquery` command, from its arguments to what it prints.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { planAdoption, planUndo } from './adopt.js'
import { ownManifest } from './dependencies.js'
import { describeFinding, examine } from './doctor.js'
import { commit } from './files/disk.js'
import { findProject, type Project } from './project/project.js'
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

export interface Outcome {
  output: string
  /** `ill`: the doctor found something. `refused`: the command could not do its work. */
  status: 'done' | 'ill' | 'refused'
}

const done = (...lines: string[]): Outcome => ({ output: lines.join('\n'), status: 'done' })

/** Runs the command in the folder `cwd`. */
export function sigquery(args: string[], cwd: string): Outcome {
  try {
    return dispatch(args, cwd)
  } catch (error) {
    // Node's errors about arguments and files have a code, and a message that says enough.
    if (!(error instanceof Refusal || (error instanceof Error && 'code' in error))) throw error
    return { output: `sigquery: ${error.message}`, status: 'refused' }
  }
}

function dispatch(args: string[], cwd: string): Outcome {
  const { values: flags, positionals } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
  })
  const command = positionals.join(' ')
  if (flags.version) return done(String(ownManifest().get('version')))
  if (flags.help || !command) return done(USAGE)
  if (command === 'adopt') return adopt(findProject(cwd), flags)
  if (command !== 'doctor') throw new Refusal(`There is no command "${command}".\n\n${USAGE}`)
  const misplaced = Object.keys(flags).find((flag) => flag !== 'manager')
  if (misplaced) throw new Refusal(`--${misplaced} is an option of adopt, not of doctor.`)
  return doctor(findProject(cwd), flags)
}

function adopt(project: Project, flags: Flags): Outcome {
  const plan = (flags.undo ? planUndo : planAdoption)(project, flags)
  const { manager, changes, leftovers } = plan
  if (changes.size + leftovers.length === 0) {
    const state = flags.undo ? "hasn't adopted" : 'has already adopted'
    return done(`Nothing to change: ${project.root} ${state} sigquery.`)
  }

  const lines = describe(project, plan).map((line) => `  ${line}`)
  const report = [`In ${project.root}, for ${manager.name}:`, ...lines, '']
  if (flags['dry-run']) return done(...report, 'This was a dry run: no file changed.')
  commit(project.root, changes)
  for (const path of leftovers) rmSync(join(project.root, path), { recursive: true, force: true })

  report.push(`Next, run \`${manager.name} install\`.`)
  if (flags.undo) return done(...report)
  const check = `${manager.name === 'npm' ? 'npx' : manager.name} sigquery doctor`
  return done(...report, `Then \`${check}\` checks the result. Commit ${FOLDER} with the rest.`)
}

function doctor(project: Project, flags: Flags): Outcome {
  const findings = examine(project, flags.manager)
  if (findings.length === 0) return done('All is well: one core, and one copy of the signals.')
  const paragraphs = findings.map((each) => describeFinding(project.root, each).join('\n'))
  return { output: paragraphs.join('\n\n'), status: 'ill' }
}
