// A table of 1,000 rows with a query each, and the three things that are timed on it.
import { createHost, nextTimer, range, until, type Start } from './stage.js'

const ROWS = 1000
const BURST = 100

/** The server's side. */
let prices: number[] = []
let requests = 0

const stock = (id: number) => ({ id, name: `Stock ${id}`, price: prices[id]! })

export const stockOptions = (id: number) => ({
  queryKey: ['stock', id],
  queryFn: async () => (requests++, stock(id)),
  notifyOnChangeProps: ['data' as const],
})

export async function table(start: Start) {
  prices = range(ROWS).map(() => 0)
  requests = 0
  const host = createHost()
  const { client, setCount } = await start(host)
  let rows: Element[] = []
  const shows = (id: number) => rows[id]?.textContent === `Stock ${id}${prices[id]}`

  const steps = {
    async mount() {
      setCount(ROWS)
      await until(() => requests === ROWS)
      rows = [...host.querySelectorAll('tr')]
      await until(() => shows(ROWS - 1))
    },
    /** In bursts, as from a socket. Each is shown before the next comes. */
    async push() {
      for (let sent = 0; sent < 5000; sent += BURST) {
        const first = sent % ROWS
        for (let id = first; id < first + BURST; id++) {
          prices[id]!++
          client.setQueryData(['stock', id], stock(id))
        }
        await until(() => shows(first + BURST - 1))
      }
    },
    refetch: () => client.refetchQueries(),
  }
  return {
    async run(step: keyof typeof steps) {
      await steps[step]()
      // For a notification that was put off, and the render that it schedules.
      for (let turn = 0; turn < 3; turn++) await nextTimer()
    },
    check(step: keyof typeof steps) {
      const isRight = requests === (step === 'refetch' ? 2 : 1) * ROWS && range(ROWS).every(shows)
      if (!isRight || client.isFetching() > 0) throw new Error(`The table is wrong after ${step}.`)
    },
  }
}
