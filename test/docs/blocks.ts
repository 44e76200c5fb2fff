import { join } from 'node:path'

const FRAMEWORK = '(angular|solid1|solid|react|vue|svelte)\\b'

export interface Example {
  path: string
  /** Padded, so that its line numbers are the page's. */
  code: string
  framework: string | undefined
}

const frameworkAfter = (prefix: string, text: string) =>
  new RegExp(prefix + FRAMEWORK).exec(text)?.[1]

/** The `ts` and `tsx` blocks of the page with this name. */
export function extract(name: string, markdown: string): Example[] {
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
