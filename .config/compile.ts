// `build` writes dist/, and `check` checks types. Each part goes through its framework's own
// compiler, because their settings, and even the meaning of 'solid-js', differ.
//
// PARTS=solid,react narrows either command to those parts. A build always includes the core.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, rmSync } from 'node:fs'
import { availableParallelism } from 'node:os'

interface Part {
  entry: string
  check: string
  build?: string
}

// Building leaves type errors to `check`, which halves the wait for an install from git.
const emit = '--noEmit false --outDir dist --declaration --stripInternal'
const tsc = (entry: string, project: string): Part => ({
  entry,
  check: `tsc -p ${project}`,
  build: `tsc -p ${project} ${emit} --noCheck`,
})

const parts: Record<string, Part> = {
  angular: {
    entry: 'bindings/angular/index.ts',
    check: 'ngc -p bindings/angular/tsconfig.json',
    build: `ngc -p bindings/angular/tsconfig.json ${emit}`,
  },
  store: tsc('bindings/store/index.ts', 'bindings/store'),
  solid: tsc('bindings/solid/solid2.ts', 'bindings/solid'),
  solid1: tsc('bindings/solid/solid1.ts', 'bindings/solid/tsconfig.solid1.json'),
  react: tsc('bindings/react/index.ts', 'bindings/react'),
  vue: tsc('bindings/vue/index.ts', 'bindings/vue'),
  svelte: {
    entry: 'bindings/svelte/index.ts',
    check: 'svelte-check --workspace bindings/svelte --tsconfig tsconfig.json --fail-on-warnings',
    build:
      'svelte-package -i bindings/svelte -o dist/bindings/svelte --tsconfig bindings/svelte/tsconfig.json',
  },
  tanstack: tsc('bindings/tanstack/cli.ts', 'bindings/tanstack'),
  // The bindings' compilers also emit the core files that they import. Coming last, these win.
  core: tsc('core/index.ts', '.'),
  playground: { entry: 'playground', check: 'ngc -p playground/tsconfig.json --noEmit' },
  tools: { entry: '.config', check: 'tsc -p .config' },
  bench: { entry: 'test/bench', check: 'tsc -p test/bench' },
}

const task = process.argv[2] === 'build' ? 'build' : 'check'
const chosen = process.env.PARTS?.split(',') ?? Object.keys(parts)
const unknown = chosen.find((name) => !(name in parts))
if (unknown !== undefined) {
  throw new Error(`PARTS names "${unknown}". Choose among ${Object.keys(parts).join(', ')}.`)
}

if (task === 'build') {
  chosen.push('core')
  rmSync('dist', { recursive: true, force: true })
}

const commands = Object.entries(parts).flatMap(([name, { entry, [task]: command }]) =>
  command && chosen.includes(name) && existsSync(entry) ? [command] : [],
)

async function work(): Promise<void> {
  for (let command; (command = commands.shift());) {
    // Standard output stays clean for `npm pack --json`, which runs the build.
    const [status] = await once(spawn(command, { shell: true, stdio: ['ignore', 2, 2] }), 'exit')
    if (status === 0) continue
    console.error(`Failed: ${command}`)
    process.exitCode = 1
  }
}

// Builds write over each other's files, so they take turns.
await Promise.all(Array.from({ length: task === 'build' ? 1 : availableParallelism() }, work))

// svelte-package copies every file of its folder.
if (task === 'build') rmSync('dist/bindings/svelte/tsconfig.json', { force: true })
