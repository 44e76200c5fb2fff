import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../support/process.js'

/** The manual's pages, as paths from the repository's root. */
export const pages = globSync(['README.md', 'docs/**/*.md'], { cwd: root })

export const read = (page: string) => readFileSync(join(root, page), 'utf8')
