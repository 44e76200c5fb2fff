import { defineFields, sharedSelector, type Hosted } from '../../core/hosting/index.js'
import { boxOf } from './host.svelte.js'

/** An object with the methods, and a getter for each field. */
export function resultOf({ fields, methods }: Hosted): object {
  defineFields(methods, Object.keys(fields), (_, name) => fields[name]!.value)
  return methods
}

/** As `resultOf`, with `select`. */
export function queryResult({ fields, methods }: Hosted): object {
  const select = (select: (data: unknown) => unknown): object => {
    const shared = sharedSelector(select)
    return boxOf(() => shared(fields.data!.value))
  }
  return resultOf({ fields, methods: { ...methods, select } })
}
