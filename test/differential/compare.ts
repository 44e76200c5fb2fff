import * as theirs from '@tanstack/query-core'
import * as ours from 'sigquery/compat'
import { generate } from './program.js'
import { PROMISE, watchForPromises } from './promises.js'
import { run } from './run.js'

/**
 * Runs one program on both libraries. Gives nothing if the logs agree; otherwise the first
 * difference, and the promise that the program had last come to by then, if any.
 */
export async function compare(program = generate(0), library: object = ours) {
  const expected = await run(theirs, program, watchForPromises)
  const actual = await run(library, program)
  let promise: string | undefined
  let place = 0
  for (const line of [...expected, undefined]) {
    if (line?.startsWith(PROMISE)) promise = line
    else if (line === actual[place]) place++
    else return { promise, place, theirs: line, ours: actual[place], expected, actual }
  }
}
