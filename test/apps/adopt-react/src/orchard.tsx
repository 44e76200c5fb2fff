import {
  skipToken,
  useInfiniteQuery,
  useIsFetching,
  useIsRestoring,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query'
import { useSubscription } from '@trpc/tanstack-react-query'
import { useState } from 'react'
import { trpc } from './api'

export function Orchard() {
  const client = useQueryClient()
  const isRestoring = useIsRestoring()
  const fetching = useIsFetching()
  const [chosen, choose] = useState(0)

  const pages = useInfiniteQuery(
    trpc.trees.infiniteQueryOptions({}, { getNextPageParam: (page) => page.next }),
  )
  const tree = useQuery(trpc.tree.queryOptions(chosen > 0 ? chosen : skipToken))
  const plant = useMutation(
    trpc.plant.mutationOptions({
      meta: { title: 'Planted' },
      onSuccess: () => client.invalidateQueries(trpc.trees.pathFilter()),
    }),
  )
  const planted = useSubscription(trpc.planted.subscriptionOptions())
  const names = pages.data?.pages.flatMap((page) => page.trees.map(({ name }) => name))

  return (
    <>
      <p id="trees">{names?.join(' ')}</p>
      <button disabled={!pages.hasNextPage} onClick={() => pages.fetchNextPage()}>
        More
      </button>
      <button onClick={() => plant.mutate('Quince')}>Plant</button>
      <p id="planted">{planted.data}</p>

      <input aria-label="Tree" onChange={(event) => choose(Number(event.target.value))} />
      <p id="tree">{tree.error?.message ?? tree.data?.name ?? 'None'}</p>
      <p id="fetching">{isRestoring ? 'Restoring' : fetching}</p>
    </>
  )
}
