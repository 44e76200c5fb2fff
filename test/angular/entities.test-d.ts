import { entity, injectEntity, injectMutation, injectQuery } from 'sigquery/angular'
import { expectTypeOf, test } from 'vitest'

const Book = entity<{ id: number; title: string }>('book')
const queryFn = async () => [{ id: 1, title: 'Dune' }]

test('a shape must fit the data, and a row has its type', () => {
  injectQuery(() => ({ queryKey: ['a'], queryFn, entities: [Book] }))
  // @ts-expect-error: it is an array
  injectQuery(() => ({ queryKey: ['a'], queryFn, entities: Book }))
  injectMutation(() => ({ mutationFn: queryFn, entities: [Book] }))
  // @ts-expect-error: it has no such member
  injectMutation(() => ({ mutationFn: queryFn, entities: { items: [Book] } }))
  expectTypeOf(injectEntity(Book, () => 1)()).toEqualTypeOf<
    { id?: number; title?: string } | undefined
  >()
})
