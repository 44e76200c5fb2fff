import { signal } from '@preact/signals-core'
import { describe, expect, test, vi } from 'vitest'
import { boom, client, counter, fieldsOf, live, queryKey, throwBoom, watch } from './harness.js'

const norway = () => ({ name: 'Norway', capital: 'Oslo', languages: ['nb', 'nn'] })
type Country = ReturnType<typeof norway>

describe('the select option', () => {
  test("changes the reader's data and not the cache's", async () => {
    const query = await live({ queryFn: norway, select: (country) => country.capital })
    expect([query.data.value, client.getQueryData(queryKey)]).toEqual(['Oslo', norway()])
  })

  test('runs once for each new data, however many fields are read', async () => {
    const select = vi.fn((country: Country) => country.capital)
    const meta = signal({})
    const query = await live(() => ({ queryFn: norway, select, meta: meta.value }))
    watch(() => fieldsOf(query))
    meta.value = {}
    await query.refetch()
    expect(select).toHaveBeenCalledOnce()
  })

  test('runs again when it is replaced, or a signal that it reads changes', async () => {
    const [factor, offset] = [signal(1), signal(0)]
    const query = await live(() => {
      const by = factor.value
      return { initialData: 2, enabled: false, select: (n) => n * by + offset.value }
    })
    factor.value = 10
    offset.value = 1
    expect(query.seen).toEqual([2, 20, 21])
  })

  test.each([
    [true, 2],
    [false, 3],
  ])('with structuralSharing %s wakes its reader %d times', async (structuralSharing, count) => {
    const select = (country: Country) => [...country.languages]
    const query = await live({ queryFn: norway, select, structuralSharing })
    client.setQueryData(queryKey, { ...norway(), name: 'Noreg' })
    expect(query.seen).toHaveLength(count)
  })

  test('leaves its last good result on show when it throws', async () => {
    const query = await live({ queryFn: counter(), select: (n) => (n < 2 ? n : throwBoom()) })
    await query.refetch()
    expect(fieldsOf(query)).toMatchObject({
      data: 1,
      error: boom,
      errorUpdatedAt: Date.now(),
      isRefetchError: true,
    })
  })
})

describe('query.select', () => {
  test('is undefined while there is no data, and is not called for that', async () => {
    const query = await live({ enabled: false })
    const { seen } = watch(query.select((country: Country) => country.capital))
    client.setQueryData(queryKey, norway())
    await client.resetQueries()
    expect(seen).toEqual([undefined, 'Oslo', undefined])
  })

  test('wakes its reader only when its part changes', async () => {
    const query = await live({ queryFn: norway })
    const { seen } = watch(query.select(({ capital }: Country) => ({ capital })))
    client.setQueryData(queryKey, { ...norway(), name: 'Noreg' })
    client.setQueryData(queryKey, { ...norway(), capital: 'Bergen' })
    expect(seen).toEqual([{ capital: 'Oslo' }, { capital: 'Bergen' }])
  })

  test('builds on the select option and on a placeholder', async () => {
    const query = await live({ enabled: false, placeholderData: 2, select: (n) => n * 10 })
    expect(query.select((n: number) => n + 1).value).toBe(21)
  })
})

describe('structuralSharing', () => {
  test('keeps the unchanged parts of answers and of writes', async () => {
    const query = await live({ queryFn: norway })
    const { languages } = query.data.value
    const written = client.setQueryData<Country>(queryKey, { ...norway(), name: 'Noreg' })
    await query.refetch()
    expect(written!.languages).toBe(languages)
    expect(query.data.value.languages).toBe(languages)
  })

  test('set to false takes each answer as it comes', async () => {
    const answer = norway()
    const query = await live({
      queryFn: () => answer,
      initialData: norway,
      structuralSharing: false,
    })
    expect(query.data.value).toBe(answer)
  })

  test('as a function makes the data from the old and the new', async () => {
    const structuralSharing = (old: unknown, next: unknown) => `${old} ${next}`
    const query = await live({ queryFn: counter(), structuralSharing })
    await query.refetch()
    expect(query.data.value).toBe('undefined 1 2')
  })

  test('that throws fails the fetch', async () => {
    const query = await live({ queryFn: counter(), structuralSharing: throwBoom })
    expect([query.error.value, query.fetchStatus.value]).toEqual([boom, 'idle'])
  })
})
