import {
  onlineManager,
  useIsMutating,
  useMutation,
  useMutationState,
  useQuery,
} from '@tanstack/react-query'
import { expect, onTestFinished, test } from 'vitest'
import { takeLogs } from '../support/console.js'
import { Boundary, click, createApp, pageText, pass } from './app.js'

const refuse = (): never => {
  throw new Error('Refused')
}

test.for([false, true])(
  'useMutation runs its callbacks in order, and waits for its invalidation (StrictMode: %s)',
  async (reactStrictMode) => {
    const { client, show, capitalOf, capitals, respond } = createApp()
    const heard: string[] = []
    function Editor() {
      const { data } = useQuery(capitalOf('NO'))
      const { mutate, status } = useMutation({
        mutationFn: (name: string) => respond('move', () => (capitals.NO = name)),
        onMutate: () => void heard.push('mutate'),
        onSuccess: () => client.invalidateQueries(),
        onSettled: () => void heard.push('settled'),
      })
      const move = () => mutate('Bergen', { onSuccess: (name) => heard.push(name) })
      return <button onClick={move}>{`${data} ${status}`}</button>
    }
    await show(<Editor />, { reactStrictMode })
    await pass()
    await click()
    await pass()
    expect(pageText()).toBe('Oslo pending')
    await pass()
    expect([pageText(), heard]).toEqual(['Bergen success', ['mutate', 'settled', 'Bergen']])
  },
)

test.for(['by hand', "with sigquery's layers"])('an edit made %s rolls back', async (way) => {
  const { client, show, capitalOf, respond } = createApp()
  const { queryKey } = capitalOf('NO')
  const mutationFn = (_name: string) => respond('move', refuse)
  function Editor() {
    const byHand = useMutation({
      mutationFn,
      async onMutate(name) {
        await client.cancelQueries({ queryKey })
        const before = client.getQueryData(queryKey)
        client.setQueryData(queryKey, name)
        return { before }
      },
      onError: (_error, _name, saved) => client.setQueryData(queryKey, saved?.before),
    })
    const layered = useMutation({
      mutationFn,
      optimistic: (name, layer) => layer.setQueryData(queryKey, name),
    })
    const { mutate } = way === 'by hand' ? byHand : layered
    return <button onClick={() => mutate('Bergen')}>{useQuery(capitalOf('NO')).data}</button>
  }
  await show(<Editor />)
  await pass()
  await click()
  expect(pageText()).toBe('Bergen')
  await pass()
  expect(pageText()).toBe('Oslo')
})

test('a mutation made offline shows in the mutation state, and goes out on reconnecting', async () => {
  const { show, respond, requests } = createApp()
  onlineManager.setOnline(false)
  onTestFinished(() => onlineManager.setOnline(true))
  function Outbox() {
    const { mutate } = useMutation({ mutationFn: (note: string) => respond(note, () => note) })
    const waiting = useMutationState({
      filters: { predicate: ({ state }) => state.isPaused },
      select: ({ state }) => state.variables,
    })
    return <button onClick={() => mutate('hello')}>{`${useIsMutating()} [${waiting}]`}</button>
  }
  await show(<Outbox />)
  await click()
  await pass(1000)
  expect([pageText(), requests]).toEqual(['1 [hello]', []])
  onlineManager.setOnline(true)
  await pass()
  expect([pageText(), requests]).toEqual(['0 []', ['hello']])
})

test('throwOnError takes a failed mutation to the boundary', async () => {
  const { show, respond } = createApp()
  function Save() {
    const { mutate } = useMutation({
      mutationFn: () => respond('save', refuse),
      throwOnError: true,
    })
    return <button onClick={() => mutate()} />
  }
  await show(
    <Boundary>
      <Save />
    </Boundary>,
  )
  await click()
  await pass()
  expect(pageText()).toBe('Caught: Refused')
  expect(takeLogs()).toEqual([expect.stringContaining('Refused')])
})
