// Type-checks the `ts` and `tsx` blocks of a Markdown page against the source.
//
// Each block is a module of its own. Names that a page's blocks use without declaring them go in
// context/<page>.d.ts. A fence may name a framework and a file: ```tsx solid1 file=queries.tsx.
// Other blocks of the page may then import './queries.js'.
import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { NgtscProgram, readConfiguration } from '@angular/compiler-cli'
import ts from 'typescript'
import { root } from '../support/process.js'
import { extract, type Example } from './blocks.js'

/** Parsing the standard library and the frameworks' types again for each page would be slow. */
const parsed = new Map<string, ts.SourceFile | undefined>()

function createHost(options: ts.CompilerOptions, examples: Example[], framework: string) {
  const codeAt = (path: string) => examples.find((example) => example.path === path)?.code
  const host = ts.createCompilerHost(options)
  const { getSourceFile } = host
  host.directoryExists = (path) =>
    examples.some((example) => example.path.startsWith(path)) || ts.sys.directoryExists(path)
  host.fileExists = (path) => codeAt(path) !== undefined || ts.sys.fileExists(path)
  host.readFile = (path) => codeAt(path) ?? ts.sys.readFile(path)
  host.getSourceFile = (path, ...rest) => {
    if (!path.includes('/node_modules/')) return getSourceFile(path, ...rest)
    const key = `${framework} ${path}`
    if (!parsed.has(key)) parsed.set(key, getSourceFile(path, ...rest))
    return parsed.get(key)
  }
  return host
}

function diagnose(files: string[], examples: Example[], framework = ''): ts.Diagnostic[] {
  const options = {
    ...readConfiguration(join(root, 'test', framework, 'tsconfig.json')).options,
    moduleDetection: ts.ModuleDetectionKind.Force,
    // Otherwise a mistake in a page's context would quietly turn a name into `any`.
    skipLibCheck: false,
    // Examples are written for an application's usual settings, which are a little less strict.
    noUncheckedIndexedAccess: false,
    verbatimModuleSyntax: false,
  }
  const host = createHost(options, examples, framework)
  const angular = framework === 'angular' ? new NgtscProgram(files, options, host) : undefined
  const program = angular?.getTsProgram() ?? ts.createProgram(files, options, host)
  return files.flatMap((path) => {
    const file = program.getSourceFile(path)
    return [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(angular?.getNgSemanticDiagnostics(path) ?? []),
    ]
  })
}

/** The faults in a page's examples, each as `page:line message`. */
export function checkExamples(page: string, markdown: string): string[] {
  const name = basename(page, '.md')
  const examples = extract(name, markdown)
  const context = [join(import.meta.dirname, 'context', `${name}.d.ts`)].filter(existsSync)

  return [...Map.groupBy(examples, (example) => example.framework)]
    .flatMap(([framework, group]) =>
      diagnose([...context, ...group.map((example) => example.path)], examples, framework),
    )
    .map(({ file, start = 0, messageText }) => {
      const place = file && context.includes(file.fileName) ? `context/${name}.d.ts` : page
      const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1
      return `${place}:${line} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
    })
}
