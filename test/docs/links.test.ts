import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../support/process.js'
import { pages, read } from './pages.js'

const withoutBlocks = (markdown: string) => markdown.replace(/^ *```[^]*?^ *```/gm, '')

/** The anchors that GitHub gives a page's headings. */
const anchors = (page: string) =>
  Array.from(withoutBlocks(read(page)).matchAll(/^#+ (.*)/gm), ([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  )

function brokenLinks(page: string, markdown: string): string[] {
  const prose = withoutBlocks(markdown).replace(/`.*?`/g, '')
  const links = Array.from(prose.matchAll(/\]\((?!\w+:)(.+?)\)/g), ([, link = '']) => link)
  return links.filter((link) => {
    const [path, anchor] = link.split('#')
    const target = path ? join(dirname(page), path) : page
    return !existsSync(join(root, target)) || (anchor && !anchors(target).includes(anchor))
  })
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(page, read(page))).toEqual([])
})

test('a missing page and a missing heading are both found', () => {
  const markdown = '[a](cache.md#tags) [b](gone.md) [c](cache.md#gone) [d](#keys) [e](#gone)'
  expect(brokenLinks('docs/queries.md', markdown)).toEqual(['gone.md', 'cache.md#gone', '#gone'])
})
