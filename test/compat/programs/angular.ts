import { computed, type Signal } from '@angular/core'
import * as q from '@tanstack/angular-query-experimental'
import { is, job, loadJob, loadPage, saveJob, type Job, type Page } from './app.js'

const shared = q.queryOptions({ queryKey: ['job'], queryFn: () => loadJob() })
const query = q.injectQuery(() => shared)
const save = q.injectMutation(() => ({ mutationFn: saveJob }))

// Narrowing.
if (query.isSuccess()) is<Job>()(query.data())
if (query.isError()) is<Error>()(query.error())
if (save.isSuccess()) is<number>()(save.data())
if (save.isPending()) is<Job>()(save.variables())
if (!query.isPending()) query.isError()
query satisfies q.BaseQueryNarrowing<Job>
save satisfies q.BaseMutationNarrowing<number, Error, Job>

// Fields are signals.
query.data satisfies Signal<Job | undefined>
query.isLoading satisfies Signal<boolean>
query.status satisfies Signal<q.QueryStatus>
const { isPending, isLoading } = query
is<boolean>()(isLoading())
computed(() => (query.status() === 'error' ? query.error()?.message : isPending))
declare function read<T>(signal: Signal<T>): T
is<Job | undefined>()(read(query.data))
is<q.QueryStatus>()(read(query.status))

// Names.
query satisfies q.CreateBaseQueryResult<Job, Error, q.QueryObserverResult<Job>>
q.injectQuery(() => ({ ...shared, initialData: job })) satisfies q.DefinedCreateQueryResult<
  Job,
  Error,
  q.DefinedQueryObserverResult<Job>
>
export type Saved = q.CreateMutationResult<
  number,
  Error,
  Job,
  unknown,
  q.CreateBaseMutationResult<number, Error, Job>
>
is<number | undefined>()(({} as q.CreateBaseMutationResult<number>).data)
export const dataOf = <T>(result: q.CreateQueryResult<T>): T | undefined => result.data()
is<Job | undefined>()(dataOf(query))
export const faked = { data: computed(() => job) } as q.CreateQueryResult<Job>
q.injectInfiniteQuery(() => ({
  queryKey: ['jobs'],
  queryFn: () => loadPage(0),
  initialPageParam: 0,
  getNextPageParam: (page: Page) => page.next,
})).fetchNextPage()
