import {
  createInfiniteQuery,
  createIsFetching,
  createQuery,
  useIsRestoring,
  useQueryClient,
} from '@tanstack/solid-query'
import { createSignal, For, Suspense } from 'solid-js'
import { listTrees, useGetTree, usePlantTree } from './generated/orchard'

export function Orchard() {
  const client = useQueryClient()
  const isRestoring = useIsRestoring()
  const fetching = createIsFetching()
  const [chosen, choose] = createSignal(0)

  const firstPage = createQuery(() => ({ queryKey: ['first'], queryFn: () => listTrees() }))
  const pages = createInfiniteQuery(() => ({
    queryKey: ['pages'],
    queryFn: ({ pageParam, signal }) => listTrees({ page: pageParam }, { signal }),
    initialPageParam: 1,
    getNextPageParam: (page) => page.next,
  }))
  const tree = useGetTree(chosen, () => ({ query: { enabled: chosen() > 0 } }))
  const plant = usePlantTree({
    mutation: { onSuccess: () => client.invalidateQueries({ queryKey: ['pages'] }) },
  })

  return (
    <Suspense fallback="Loading">
      <p id="first">{firstPage.data?.trees[0]?.name}</p>
      <p id="trees">
        <For each={pages.data?.pages.flatMap((page) => page.trees)}>
          {(each) => `${each.name} `}
        </For>
      </p>
      <button disabled={!pages.hasNextPage} onClick={() => pages.fetchNextPage()}>
        More
      </button>
      <button onClick={() => plant.mutate({ data: { name: 'Quince' } })}>Plant</button>

      <input aria-label="Tree" onInput={(event) => choose(Number(event.currentTarget.value))} />
      <p id="tree">{tree.isError ? tree.error.message : (tree.data?.name ?? 'None')}</p>
      <p id="fetching">{isRestoring() ? 'Restoring' : fetching()}</p>
    </Suspense>
  )
}
