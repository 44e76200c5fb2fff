import { createEntity, createMutation, createQuery, entity } from 'sigquery/svelte'
import { expectTypeOf, test } from 'vitest'

const Book = entity<{ id: number; title: string }>('book')
const queryFn = async () => [{ id: 1, title: 'Dune' }]

test('a shape must fit the data, and a row has its type', () => {
  createQuery(() => ({ queryKey: ['a'], queryFn, entities: [Book] }))
  // @ts-expect-error: it is an array
  createQuery(() => ({ queryKey: ['a'], queryFn, entities: Book }))
  createMutation(() => ({ mutationFn: queryFn, entities: [Book] }))
  // @ts-expect-error: it has no such member
  createMutation(() => ({ mutationFn: queryFn, entities: { items: [Book] } }))
  expectTypeOf(createEntity(Book, () => 1).current).toEqualTypeOf<
    { id?: number; title?: string } | undefined
  >()
})
