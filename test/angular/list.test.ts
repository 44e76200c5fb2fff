import { computed, isSignal, signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { injectQueries } from 'sigquery/angular'
import { expect, test, vi } from 'vitest'
import { cached, childInjector, inContext, setUp } from './stage.js'

function start(...initial: string[]) {
  const client = setUp()
  const injector = childInjector()
  const keys = signal(initial)
  for (const key of initial) client.setQueryData([key], key.toUpperCase())
  const list = injectQueries(() => ({ queries: keys().map((key) => cached<string>(key)) }), {
    injector,
  })
  TestBed.tick()
  return { client, injector, keys, list }
}

test('each result has signals of its own, and an answer wakes the readers of that one alone', () => {
  const { client, list } = start('a', 'b')
  const results = list()
  const reads = results.map((result) => vi.fn(() => result.data()))
  const shown = reads.map((read) => computed(read))
  expect(isSignal(results[0]!.data)).toBe(true)
  expect(shown.map((data) => data())).toEqual(['A', 'B'])

  client.setQueryData(['b'], 'new')
  expect(shown.map((data) => data())).toEqual(['A', 'new'])
  expect(reads.map((read) => read.mock.calls.length)).toEqual([1, 2])
  expect(list()).toBe(results)
})

test('a key keeps its result wherever it moves, and the list is right in the same tick', () => {
  const { keys, list } = start('a', 'b')
  const [a, b] = list()
  keys.set(['c', 'b', 'a'])
  const [c] = list()
  expect(list().map((result) => result.data())).toEqual([undefined, 'B', 'A'])
  TestBed.tick()
  expect(list().map((result) => [a, b, c].indexOf(result))).toEqual([2, 1, 0])
})

test("a result's refetch uses the newest options", async () => {
  setUp()
  const answer = signal('old')
  const list = inContext(() =>
    injectQueries(() => {
      const given = answer()
      return { queries: [{ queryKey: ['a'], queryFn: () => given, enabled: false }] }
    }),
  )
  TestBed.tick()
  const [result] = list()
  answer.set('new')
  expect((await result.refetch()).data).toBe('new')
})

test.each<[string, (stage: ReturnType<typeof start>) => void]>([
  ['its key has left', ({ keys }) => keys.set([])],
  ['the injector is destroyed', ({ injector }) => injector.destroy()],
])('a result no longer listens once %s', (_, leave) => {
  const stage = start('a')
  const { data } = stage.list()[0]!
  expect(data()).toBe('A')
  leave(stage)
  TestBed.tick()
  const last = data()
  stage.client.setQueryData(['a'], 'later')
  expect([last, data()]).toEqual(['A', 'A'])
})

test('combine follows the fields and the other signals that it reads', () => {
  const client = setUp()
  const factor = signal(2)
  const total = inContext(() =>
    injectQueries(() => ({
      queries: [cached<number>('a'), cached<number>('b')],
      combine: (results) => results.reduce((sum, { data }) => sum + (data() ?? 0), 0) * factor(),
    })),
  )
  expect(total()).toBe(0)
  client.setQueryData(['b'], 3)
  expect(total()).toBe(6)
  factor.set(10)
  expect(total()).toBe(30)
})
