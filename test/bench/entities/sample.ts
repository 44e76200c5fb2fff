// Measures one library, and prints its costs as JSON. To see where the time goes:
//
//   node --expose-gc --cpu-prof test/bench/entities/sample.ts entities
import assert from 'node:assert/strict'
import { parseArgs } from 'node:util'
import { heapInUse, nextTask, time } from '../core/meters.ts'
import { sides } from '../core/sides.ts'
import { libraries, type Book, type Library } from './libraries.ts'

/** Milliseconds to take in all the lists, microseconds for one update, and bytes of heap. */
export interface Costs {
  intake: number
  update: number
  heap: number
}

export type Reader = 'createEntity' | 'select'

const [LISTS, LENGTH, BOOKS, UPDATES] = [200, 100, 5000, 500]

const range = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index))

const book = (id: number): Book => ({
  id: `b${id}`,
  title: `The book with the number ${id}`,
  stock: 0,
  price: 5 + (id % 40),
  isListed: id % 3 > 0,
})

/** Steps of 37 reach every book before they repeat, so each is in four lists. */
const answerFor = (list: number): Book[] =>
  JSON.parse(JSON.stringify(range(LENGTH, (row) => book(((list * LENGTH + row) * 37) % BOOKS))))

async function lists(library: Library): Promise<Costs> {
  const shelves = await libraries[library]()
  const shown: (readonly Book[])[] = []
  let shows = 0
  const empty = await heapInUse()

  const answers = range(LISTS, answerFor)
  const intake = await time(() => {
    answers.splice(0).forEach((books, list) =>
      shelves.watch(list, books, (now) => {
        shown[list] = now
        shows++
      }),
    )
  })
  assert.equal(shown.flat().length, LISTS * LENGTH)
  const heap = (await heapInUse()) - empty

  shows = 0
  const total = await time(async () => {
    for (let update = 0; update < UPDATES; update++) {
      shelves.setStock(`b${update * 7}`, 1)
      // Each update is shown before the next, as those of a socket would be.
      await Promise.resolve()
    }
  })
  const copies = (UPDATES * LISTS * LENGTH) / BOOKS
  assert.equal(shows, copies)
  assert.equal(shown.flat().filter(({ stock, title }) => stock === 1 && title).length, copies)
  return { intake, update: (total * 1000) / UPDATES, heap }
}

/** One list of 10,000 books with a reader on each. Gives the microseconds that one change takes. */
async function readers(reader: Reader): Promise<number> {
  const { effect } = await import('@preact/signals-core')
  const { createEntity, entity } = await import('sigquery')
  const side = await sides.handles()
  const client = side.createClient()
  const [queryKey, Book, changes] = [['list'], entity<Book>('book'), 200]
  const entities = reader === 'createEntity' ? [Book] : undefined
  const books = await client.query({ queryKey, queryFn: () => range(10_000, book), entities })
  let stocked = 0
  const show = (row: Partial<Book> | undefined): void => void (stocked += row!.stock!)
  books.forEach(({ id }, index) => {
    if (entities) {
      const row = createEntity(client, Book, id)
      effect(() => show(row.value))
    } else {
      side.watch(client, { queryKey, staleTime: Infinity, select: (all) => all[index] }, show)
    }
  })
  await nextTask()

  const total = await time(() => {
    for (let index = 0; index < changes * 50; index += 50) {
      if (entities) Book.set(client, `b${index}`, { stock: 1 })
      else
        client.setQueryData<Book[]>(queryKey, (all) =>
          all!.with(index, { ...all![index]!, stock: 1 }),
        )
    }
  })
  assert.equal(stocked, changes)
  return (total * 1000) / changes
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { warmups: { type: 'string', default: '1' } },
})
const [name = ''] = positionals
if (!(name in libraries) && name !== 'createEntity' && name !== 'select') {
  throw new Error(`Usage: sample.ts <${Object.keys(libraries).join('|')}|createEntity|select>`)
}

// As in core/sample.ts: a bundler would turn the peers' checks of NODE_ENV into constants.
process.env = { ...process.env, NODE_ENV: 'production' }
const sample = () => (name in libraries ? lists(name as Library) : readers(name as Reader))
for (let run = 0; run < Number(values.warmups); run++) await sample()
// The libraries' timers would keep the process alive.
process.stdout.write(JSON.stringify(await sample()), () => process.exit())
