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

const FRAMEWORK = '(angular|solid1|solid|react|vue|svelte)\\b'

interface Example {
  path: string
  /** Padded, so that its line numbers are the page's. */
  code: string
  framework: string | undefined
}

const frameworkAfter = (prefix: string, text: string) =>
  new RegExp(prefix + FRAMEWORK).exec(text)?.[1]

function extract(name: string, markdown: string): Example[] {
  const fences = markdown.matchAll(/^[ \t]*```(tsx|ts|typescript)\b(.*)\n([^]*?)^[ \t]*```/gm)
  return Array.from(fences, ({ 1: language, 2: info = '', 3: code = '', index }) => {
    const line = markdown.slice(0, index).split('\n').length
    const file = /file=(\S+)/.exec(info)?.[1] ?? `line-${line}.${language === 'tsx' ? 'tsx' : 'ts'}`
    return {
      path: join(import.meta.dirname, name, file),
      code: '\n'.repeat(line) + code,
      framework:
        frameworkAfter(' ', info) ??
        frameworkAfter("from 'sigquery/", code) ??
        frameworkAfter('^', name) ??
        frameworkAfter("from '@?", code),
    }
  })
}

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
