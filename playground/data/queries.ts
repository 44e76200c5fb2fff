// What the atlas reads. Options are plain objects, so Angular and Solid use the very same ones.
import { infiniteQueryOptions, keepPreviousData, queryOptions } from 'sigquery'
import { api } from './api.js'
import { Country } from './kinds.js'

export const countriesQuery = (search: string) =>
  infiniteQueryOptions({
    queryKey: ['countries', search],
    queryFn: ({ pageParam, signal }) => api.countries(search, pageParam, signal),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    entities: { items: [Country] },
    tags: ['notebook'],
    // The last results stay on show while the next search is on its way.
    placeholderData: keepPreviousData,
  })

export const countryQuery = (code: string) =>
  queryOptions({
    queryKey: ['country', code],
    queryFn: ({ signal }) => api.country(code, signal),
    entities: Country,
    tags: ['notebook'],
  })

export const notesQuery = () =>
  queryOptions({
    queryKey: ['notes'],
    queryFn: ({ signal }) => api.notes(signal),
    tags: ['notebook'],
    staleTime: 0,
  })

export const visitorsQuery = () =>
  queryOptions({
    queryKey: ['visitors'],
    queryFn: ({ signal }) => api.visitors(signal),
    refetchInterval: 4000,
    staleTime: 0,
  })

export const arrivalsQuery = () =>
  queryOptions({
    queryKey: ['arrivals'],
    // Each value of an async iterable becomes the data.
    queryFn: ({ signal }) => api.arrivals(signal),
    // Opens the stream again once it has broken.
    refetchInterval: (query) => (query.state.status === 'error' ? 4000 : false),
  })
