import * as adapter from '@tanstack/angular-query-experimental'
import * as core from '@tanstack/query-core'
import * as ours from 'sigquery/angular'
import { expect, test } from 'vitest'

test("it has every name of TanStack's adapter", () => {
  const missing = Object.keys(adapter).filter((name) => !(name in core || name in ours))
  expect(missing).toEqual([])
})
