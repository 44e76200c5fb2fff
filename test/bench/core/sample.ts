// Measures one workload on one side, and prints the cost of each run. To see where the time goes:
//
//   node --expose-gc --cpu-prof test/bench/core/sample.ts mount handles --runs 10
import { parseArgs } from 'node:util'
import { jobs } from './jobs.ts'
import { sides, type SideName } from './sides.ts'
import { workloads } from './workloads.ts'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '1' },
    runs: { type: 'string', default: '2' },
  },
})
const [name = '', sideName = 'handles'] = positionals
const workload = workloads[name] ?? jobs[name]
if (!workload || !(sideName in sides)) {
  const [names, sideNames] = [{ ...workloads, ...jobs }, sides].map((table) =>
    Object.keys(table).join('|'),
  )
  throw new Error(`Usage: sample.ts <${names}> [${sideNames}]`)
}

// A bundler would turn the peer's checks of NODE_ENV into constants. Node's own `process.env` is
// slow to read, so it gets a plain object instead.
process.env = { ...process.env, NODE_ENV: 'production' }
const side = await sides[sideName as SideName]()

async function sample(scale: number): Promise<number> {
  const client = side.createClient()
  const cost = await workload!.run(side, client, scale)
  client.clear()
  return cost
}

for (let run = 0; run < Number(values.runs); run++) console.log(await sample(Number(values.scale)))
