import { readFileSync } from 'node:fs'
import { compile } from 'svelte/compiler'
import { expect, test } from 'vitest'

test('the components in the manual compile without a warning', () => {
  const page = readFileSync(new URL('../../docs/svelte.md', import.meta.url), 'utf8')
  const sources = Array.from(page.matchAll(/^```svelte\n([^]*?)^```/gm), ([, source]) => source)
  expect(sources).not.toEqual([])
  expect(sources.flatMap((source) => compile(source, { runes: true }).warnings)).toEqual([])
})
