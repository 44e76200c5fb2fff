// The rows that are the same in every query that holds them.
import { entity } from 'sigquery'
import type * as Api from '../api/types.js'

export const Country = entity<Api.Country>('country', { id: ({ code }) => code })
