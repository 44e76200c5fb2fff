import { describe, expect, test } from 'vitest'
import { checkExamples } from './examples.js'
import { pages, read } from './pages.js'

test.each(pages)('the examples of %s compile', (page) => {
  expect(checkExamples(page, read(page))).toEqual([])
})

describe('the checker', () => {
  const block = (info, ...lines) => ['```' + info, ...lines, '```', ''].join('\n')

  test('reports a fault at its line of the page', () => {
    const page = '# Title\n' + block('ts', 'const a = 1') + block('ts', 'const b: string = a')
    expect(checkExamples('page.md', page)).toEqual(["page.md:6 Cannot find name 'a'."])
  })

  test('lets one block import another by its file name', () => {
    const page =
      block('ts file=a.ts', 'export const a = 1') +
      block('ts', "import { a } from './a.js'", 'const b: string = a')
    expect(checkExamples('page.md', page)).toEqual([expect.stringMatching(/:6 Type 'number'/)])
  })

  test("checks JSX by each framework's own rules", () => {
    const jsx = 'const b = <b class="x" />'
    const page =
      block('tsx solid', jsx, "import { Loading } from 'solid-js'") +
      block('tsx solid1', jsx, "import { Suspense } from 'solid-js'") +
      block('tsx react', jsx)
    expect(checkExamples('page.md', page)).toEqual([expect.stringMatching(/:10 [^]*'class'/)])
  })

  test("checks Angular's templates", () => {
    const page = block(
      'ts',
      "import { Component } from '@angular/core'",
      "@Component({ template: '{{ missing }}' })",
      'export class Page {}',
    )
    expect(checkExamples('page.md', page)).toEqual([expect.stringMatching(/:3 .*'missing'/)])
  })
})
