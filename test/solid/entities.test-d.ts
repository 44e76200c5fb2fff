import { entity, useEntity, useMutation, useQuery } from 'sigquery/solid'
import { expectTypeOf, test } from 'vitest'

const Book = entity<{ id: number; title: string }>('book')
const queryFn = async () => [{ id: 1, title: 'Dune' }]

test('a shape must fit the data, and a row has its type', () => {
  useQuery(() => ({ queryKey: ['a'], queryFn, entities: [Book] }))
  // @ts-expect-error: it is an array
  useQuery(() => ({ queryKey: ['a'], queryFn, entities: Book }))
  useMutation(() => ({ mutationFn: queryFn, entities: [Book] }))
  // @ts-expect-error: it has no such member
  useMutation(() => ({ mutationFn: queryFn, entities: { items: [Book] } }))
  expectTypeOf(useEntity(Book, () => 1)()).toEqualTypeOf<
    { id?: number; title?: string } | undefined
  >()
})
