// Rows that mount, change key, mutate and unmount, under an application and a client that stay.
import type { MutationOptions } from 'sigquery'
import { createHost, until, type Start } from './stage.js'

const AT_ONCE = 200
const gcTime = 20

/** The server's side: the ids that have been saved since the rows mounted. */
const saved = new Set<number>()

/** Every row also reads this entry, which outlives them all, and so could hold on to them. */
export const userOptions = {
  queryKey: ['user'],
  queryFn: async () => 'Ada',
  staleTime: 3_600_000,
}

export const noteOptions = (id: number) => ({
  queryKey: ['note', id],
  queryFn: async () => `${id} ${saved.has(id) ? 'saved' : 'new'}`,
  tags: [`note:${id}`],
  gcTime,
})

export const saveOptions: MutationOptions<void, Error, number> = {
  mutationFn: async (id: number) => void saved.add(id),
  optimistic: (id, layer) => layer.setQueryData(['note', id], `${id} saving`),
  invalidates: (_, id) => [{ tags: [`note:${id}`] }],
  gcTime,
}

/** Gives a function that plays some rounds, and waits until the caches have dropped their traces. */
export async function churn(start: Start) {
  const host = createHost()
  const { client, setCount, setFirst } = await start(host)
  const buttons = () => [...host.querySelectorAll('button')]
  let first = 0
  const allShow = (state: string) =>
    until(() => {
      const isRight = (row: Element, index: number) =>
        row.textContent === `Ada ${first + index} ${state}`
      return buttons().filter(isRight).length === AT_ONCE
    })

  return async (rounds: number) => {
    for (let round = 0; round < rounds; round += AT_ONCE) {
      setFirst!((first += AT_ONCE))
      setCount(AT_ONCE)
      await allShow('new')
      setFirst!((first += AT_ONCE))
      await allShow('new')
      for (const button of buttons()) button.click()
      await allShow('saved')
      setCount(0)
      await until(() => buttons().length === 0)
      saved.clear()
    }
    await until(() => client.getQueryCache().getAll().length === 1)
    await until(() => client.getMutationCache().getAll().length === 0)
  }
}
