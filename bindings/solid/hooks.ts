// Each hook, made for one version of Solid. One function for each, so that a bundler drops the rest.
import {
  INFINITE_QUERY,
  QUERY,
  keepingReader,
  mutationStateReader,
  readIsFetching,
  readIsMutating,
  resolve,
} from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { readIsRestoring, useActivity } from './activity.js'
import { clientOf } from './connect.js'
import * as list from './list.js'
import * as mutation from './mutation.js'
import * as query from './query.js'
import type { Accessor, Runtime } from './runtime.js'
import type * as Hook from './signatures.js'

export const useQueryClient =
  (solid: Runtime) =>
  (client?: QueryClient): QueryClient =>
    client ?? solid.untrack(clientOf(solid))

export const useQuery =
  (solid: Runtime): Hook.UseQuery =>
  (options: Accessor<object>, client?: Accessor<QueryClient>) =>
    query.useQuery(solid, QUERY, options, client)

export const useInfiniteQuery =
  (solid: Runtime): Hook.UseInfiniteQuery =>
  (options: Accessor<object>, client?: Accessor<QueryClient>) =>
    query.useQuery(solid, INFINITE_QUERY, options, client)

export const useQueries =
  (solid: Runtime): Hook.UseQueries =>
  (options, client) =>
    list.useQueries(solid, options as Accessor<never>, client)

export const useEntity =
  (solid: Runtime): Hook.UseEntity =>
  (kind, id, client) => {
    const read = keepingReader(solid, kind)
    const options = () => ({ id: resolve(id) })
    return useActivity(
      solid,
      solid.server ? solid.server.awaitingRows(read) : read,
      options,
      client,
    )
  }

export const useMutation =
  (solid: Runtime): Hook.UseMutation =>
  (options, client) =>
    mutation.useMutation(solid, options, client)

export const useMutationState =
  (solid: Runtime): Hook.UseMutationState =>
  (options, client) =>
    useActivity(solid, mutationStateReader(), options, client)

export const useIsFetching =
  (solid: Runtime): Hook.UseIsFetching =>
  (filters, client) =>
    useActivity(solid, readIsFetching, filters, client)

export const useIsMutating =
  (solid: Runtime): Hook.UseIsMutating =>
  (filters, client) =>
    useActivity(solid, readIsMutating, filters, client)

export const useIsRestoring =
  (solid: Runtime): Hook.UseIsRestoring =>
  (client) =>
    useActivity(solid, readIsRestoring, undefined, client)
