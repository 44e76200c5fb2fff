import type { HttpClient } from '@angular/common/http'
import type { Resource, Signal } from '@angular/core'
import type { ResourceResult } from '@angular/router'
import {
  injectInfiniteQuery,
  injectMutation,
  injectMutationState,
  injectQueries,
  injectQuery,
  queryOptions,
  skipToken,
  toResource,
  type CreateQueryResult,
  type InfiniteData,
  type StandardSchema,
} from 'sigquery/angular'
import { expectTypeOf, test } from 'vitest'

declare const http: HttpClient
const text = queryOptions({ queryKey: ['text'], queryFn: async () => 'text' })

test('fields are signals of what the queryFn gives', () => {
  const query = injectQuery(() => ({ queryKey: ['a'], queryFn: () => http.get<number>('/a') }))
  expectTypeOf(query.data()).toEqualTypeOf<number | undefined>()
  expectTypeOf(query.error()).toEqualTypeOf<Error | null>()
  expectTypeOf(query.data).toExtend<Signal<number | undefined>>()
  expectTypeOf(query.isSuccess).toExtend<Signal<boolean>>()
  expectTypeOf(query.select(String)).toEqualTypeOf<Signal<string | undefined>>()
  const { isSuccess } = query
  expectTypeOf(isSuccess()).toEqualTypeOf<boolean>()
})

test('select, skipToken, initialData and schema shape the data', () => {
  const schema = {} as StandardSchema<Date>
  const selected = injectQuery(() => ({ ...text, select: (data) => data.length }))
  const skipped = injectQuery(() => ({
    queryKey: ['a'],
    queryFn: http ? async () => 1 : skipToken,
  }))
  const seeded = injectQuery(() => ({ queryKey: ['a'], queryFn: async () => 1, initialData: 0 }))
  const checked = injectQuery(() => ({ queryKey: ['a'], queryFn: () => http.get('/a'), schema }))
  expectTypeOf(selected.data()).toEqualTypeOf<number | undefined>()
  expectTypeOf(skipped.data()).toEqualTypeOf<number | undefined>()
  expectTypeOf(seeded.data()).toEqualTypeOf<number>()
  expectTypeOf(seeded.select(String)).toEqualTypeOf<Signal<string>>()
  expectTypeOf(checked.data()).toEqualTypeOf<Date | undefined>()
  expectTypeOf(seeded).toExtend<CreateQueryResult<number>>()
})

test('each flag narrows data and error', () => {
  const query = injectQuery(() => text)
  if (query.isSuccess()) expectTypeOf(query.data()).toEqualTypeOf<string>()
  if (query.isSuccess()) expectTypeOf(query.error()).toEqualTypeOf<null>()
  if (query.isError()) expectTypeOf(query.error()).toEqualTypeOf<Error>()
  if (query.isError()) expectTypeOf(query.data()).toEqualTypeOf<string | undefined>()
  if (query.isPending()) expectTypeOf(query.data()).toEqualTypeOf<undefined>()
  if (query.isLoadingError()) expectTypeOf(query.data()).toEqualTypeOf<undefined>()
  if (query.isRefetchError()) expectTypeOf(query.data()).toEqualTypeOf<string>()
  if (query.isPlaceholderData()) expectTypeOf(query.data()).toEqualTypeOf<string>()
})

test('ruling out pending and error leaves data, but ruling out loading does not', () => {
  const query = injectQuery(() => text)
  if (!query.isPending() && !query.isError()) expectTypeOf(query.data()).toEqualTypeOf<string>()
  if (!query.isLoading() && !query.isError())
    expectTypeOf(query.data()).toEqualTypeOf<string | undefined>()
})

test('an infinite query narrows too, and knows its page parameter', () => {
  const feed = injectInfiniteQuery(() => ({
    queryKey: ['feed'],
    queryFn: ({ pageParam }) => http.get<string[]>(`/feed/${pageParam.toFixed()}`),
    initialPageParam: 0,
    getNextPageParam: (page) => page.length,
  }))
  if (feed.isSuccess()) expectTypeOf(feed.data()).toEqualTypeOf<InfiniteData<string[], number>>()
  expectTypeOf(feed.hasNextPage()).toEqualTypeOf<boolean>()
})

test('a mutation takes its variables, and narrows', () => {
  const save = injectMutation(() => ({
    mutationFn: (name: string) => http.put<number>('/a', name),
  }))
  expectTypeOf(save.mutateAsync('a')).toEqualTypeOf<Promise<number>>()
  expectTypeOf(save.progress()?.loaded).toEqualTypeOf<number | undefined>()
  // @ts-expect-error The variables are a string.
  save.mutate(1)
  if (save.isSuccess()) expectTypeOf(save.data()).toEqualTypeOf<number>()
  if (save.isError()) expectTypeOf(save.error()).toEqualTypeOf<Error>()
  if (save.isPending()) expectTypeOf(save.variables()).toEqualTypeOf<string>()
  if (save.isIdle()) expectTypeOf(save.variables()).toEqualTypeOf<undefined>()
})

test('lists keep the type of each item', () => {
  const list = injectQueries(() => ({ queries: [text, { queryKey: ['a'], queryFn: () => 1 }] }))
  const count = injectQueries(() => ({ queries: [text], combine: (results) => results.length }))
  expectTypeOf(list()[0].data()).toEqualTypeOf<string | undefined>()
  expectTypeOf(list()[1].data()).toEqualTypeOf<number | undefined>()
  expectTypeOf(list()[0].select((data) => data.length)()).toEqualTypeOf<number | undefined>()
  const many = injectQueries(() => ({
    queries: ['a', 'b'].map(() => text),
    combine: (results) => results.map((result) => (result.isSuccess() ? result.data() : 0)),
  }))
  expectTypeOf(many()).toEqualTypeOf<(string | 0)[]>()
  expectTypeOf(count()).toExtend<number>()
  const ids = injectMutationState(() => ({ select: (mutation) => mutation.mutationId }))
  expectTypeOf(ids).toEqualTypeOf<Signal<number[]>>()
})

test('a generic function can take a result', () => {
  const dataOf = <T>(query: CreateQueryResult<T>) => (query.isSuccess() ? [query.data()] : [])
  expectTypeOf(dataOf(injectQuery(() => text))).toEqualTypeOf<string[]>()
})

test('toResource gives a Resource that the router takes', () => {
  const resource = toResource(injectQuery(() => text))
  expectTypeOf(resource).toExtend<Resource<string | undefined>>()
  expectTypeOf(resource.value).toEqualTypeOf<Signal<string | undefined>>()
  expectTypeOf({ resource }).toExtend<ResourceResult>()
})
