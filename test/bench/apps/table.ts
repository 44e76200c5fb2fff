// A table with a query for each row, and the things that are timed on it.
import { createHost, nextTimer, range, until, type Start } from './stage.js'

const ROWS = 2000
const PUSHES = 10_000
const BURST = 100
const REFETCHES = 6
const RERENDERED_ROWS = 1000
const RERENDERS = 30

/** The server's side. */
let prices: number[] = []
let requests = 0

const stock = (id: number) => ({ id, name: `Stock ${id}`, price: prices[id]! })

/** What a row reads. Not all of TanStack's adapters find that out, so it is told, to be at its best. */
const FIELDS = ['isPending' as const, 'isError' as const, 'data' as const]

export const stockOptions = (id: number) => ({
  queryKey: ['stock', id],
  queryFn: async () => (requests++, stock(id)),
  notifyOnChangeProps: FIELDS,
})

export async function table(start: Start) {
  prices = range(ROWS).map(() => 0)
  requests = 0
  const host = createHost()
  const { client, setCount, setTitle } = await start(host)
  let rows: Element[] = []
  let due = 0
  const shows = (id: number) => rows[id]?.textContent.trim() === `Stock ${id}: ${prices[id]}`

  async function resize(count: number) {
    setCount(count)
    await until(() => host.querySelectorAll('tr').length === count)
    rows = [...host.querySelectorAll('tr')]
  }

  const steps = {
    async mount() {
      due += ROWS
      await resize(ROWS)
      await until(() => shows(ROWS - 1))
    },
    /** In bursts, as from a socket. Each is shown before the next comes. */
    async push() {
      for (let sent = 0; sent < PUSHES; sent += BURST) {
        const first = sent % ROWS
        for (let id = first; id < first + BURST; id++) {
          prices[id]!++
          client.setQueryData(['stock', id], stock(id))
        }
        await until(() => shows(first + BURST - 1))
      }
    },
    async refetch() {
      due += REFETCHES * ROWS
      for (let round = 0; round < REFETCHES; round++) {
        await client.refetchQueries()
        await nextTimer()
      }
    },
    shorten: () => resize(RERENDERED_ROWS),
    async rerender() {
      const caption = host.querySelector('caption')!
      for (const title of range(RERENDERS).map(String)) {
        setTitle!(title)
        await until(() => caption.textContent === title)
      }
    },
    async end() {
      await resize(0)
      client.clear()
      host.remove()
    },
  }
  return {
    async run(step: keyof typeof steps) {
      await steps[step]()
      // For a notification that was put off, and the render that it schedules.
      for (let turn = 0; turn < 3; turn++) await nextTimer()
    },
    check(step: keyof typeof steps) {
      const isRight = requests === due && range(rows.length).every(shows)
      if (!isRight || client.isFetching() > 0) throw new Error(`The table is wrong after ${step}.`)
    },
  }
}
