// TanStack's five adapters beside our bindings, as the compiler sees them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { root } from '../support/process.js'

export const adapters = {
  angular: {
    theirs: '@tanstack/angular-query-experimental',
    binding: 'sigquery/angular',
    standIn: 'sigquery/compat/angular',
  },
  react: {
    theirs: '@tanstack/react-query',
    binding: 'sigquery/react',
    standIn: 'sigquery/compat/react',
  },
  solid: {
    theirs: '@tanstack/solid-query',
    binding: 'sigquery/solid1',
    standIn: 'sigquery/compat/solid',
  },
  svelte: {
    theirs: '@tanstack/svelte-query',
    binding: 'sigquery/svelte',
    standIn: 'sigquery/compat/svelte',
  },
  vue: { theirs: '@tanstack/vue-query', binding: 'sigquery/vue', standIn: 'sigquery/compat/vue' },
}

/** A program of files that exist only here, each under its path from the root. */
export function compile(files: Map<string, string>): ts.Program {
  const { paths } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')).compilerOptions
  const options = {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    paths,
    pathsBasePath: root,
  }
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path)
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path)
  return ts.createProgram([...files.keys()], options, host)
}
