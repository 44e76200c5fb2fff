import { onlineManager } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { boom, client, live, pass, queryKey, remote, START, watch } from './harness.js'
import { readers } from './readers.js'

const blank = {
  data: undefined,
  dataUpdatedAt: 0,
  error: null,
  errorUpdateCount: 0,
  errorUpdatedAt: 0,
  failureCount: 0,
  failureReason: null,
}

/** The names of the flags that are true. */
function flags(result: object): string {
  const raised = Object.entries(result).filter(([, value]) => value === true)
  return raised
    .map(([name]) => name.slice(2))
    .sort()
    .join(' ')
}

describe.each(readers)('%s has every field right', (_, read) => {
  async function loading() {
    const api = remote()
    const { result } = read({ queryFn: api, retry: false, staleTime: 1000 })
    await pass(5)
    return { api, result }
  }

  test('while disabled', async () => {
    const { result } = read({ enabled: false })
    expect(result()).toMatchObject({ ...blank, status: 'pending', fetchStatus: 'idle' })
    expect(flags(result())).toBe('Pending')
  })

  test('while loading', async () => {
    const { result } = await loading()
    expect(result()).toMatchObject({ ...blank, status: 'pending', fetchStatus: 'fetching' })
    expect(flags(result())).toBe('Enabled Fetching InitialLoading Loading Pending Stale')
  })

  test('while paused', async () => {
    onlineManager.setOnline(false)
    const { result } = await loading()
    expect(result()).toMatchObject({ ...blank, status: 'pending', fetchStatus: 'paused' })
    expect(flags(result())).toBe('Enabled Paused Pending Stale')
  })

  test('after an answer, and during a refetch', async () => {
    const { api, result } = await loading()
    await api.answer(null)
    expect(result()).toMatchObject({ ...blank, data: null, dataUpdatedAt: START + 5 })
    expect(flags(result())).toBe('Enabled Fetched FetchedAfterMount Success')
    void client.refetchQueries()
    expect(result()).toMatchObject({ data: null, status: 'success', fetchStatus: 'fetching' })
    expect(flags(result())).toBe('Enabled Fetched FetchedAfterMount Fetching Refetching Success')
  })

  test('after a first fetch failed, and during the next', async () => {
    const { api, result } = await loading()
    await api.fail()
    const history = { errorUpdateCount: 1, errorUpdatedAt: START + 5 }
    const failure = { status: 'error', error: boom, failureCount: 1, failureReason: boom }
    expect(result()).toMatchObject({ ...blank, ...history, ...failure })
    expect(flags(result())).toBe('Enabled Error Fetched FetchedAfterMount LoadingError Stale')
    void client.refetchQueries()
    expect(result()).toMatchObject({ ...blank, ...history, status: 'pending' })
  })

  test('after a refetch failed, and once the next succeeds', async () => {
    const { api, result } = await loading()
    await api.answer('old')
    void client.refetchQueries()
    await api.fail()
    expect(flags(result())).toBe('Enabled Error Fetched FetchedAfterMount RefetchError Stale')
    void client.refetchQueries()
    expect(result()).toMatchObject({ data: 'old', status: 'error', error: boom })
    await api.answer('new')
    expect(result()).toMatchObject({ data: 'new', error: null, errorUpdateCount: 1 })
  })

  test('with data from before it came', async () => {
    client.setQueryData(queryKey, 'cached')
    const { result } = await loading()
    expect(flags(result())).toBe('Enabled Fetched Success')
  })
})

describe('throwOnError', () => {
  async function failed(throwOnError?: boolean | ((error: Error, query: any) => boolean)) {
    const api = remote()
    const query = await live({ queryFn: api, retry: false, throwOnError })
    watch(query.status)
    query.stop()
    await api.fail()
    return query
  }

  test('is off by default', async () => {
    expect((await failed()).data.value).toBeUndefined()
  })

  test('throws nothing after a success', async () => {
    expect((await live({ queryFn: () => 1, throwOnError: true })).data.value).toBe(1)
  })

  test('makes a read of the data throw, until a new fetch starts', async () => {
    const query = await failed(true)
    expect(() => query.data.value).toThrow(boom)
    expect(query.error.value).toBe(boom)
    void query.refetch()
    expect(query.data.value).toBeUndefined()
  })

  test('as a function decides from the error and the query', async () => {
    const query = await failed((error, { queryKey }) => error === boom && queryKey[0] === 'key')
    expect(() => query.data.value).toThrow(boom)
    expect((await failed(() => false)).data.value).toBeUndefined()
  })
})
