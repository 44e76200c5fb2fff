import { format } from 'node:util'
import { beforeEach } from 'vitest'

const unclaimed: string[] = []

/** Hands over the warnings and errors logged so far in this test, for it to assert on. */
export function takeLogs(): string[] {
  return unclaimed.splice(0)
}

/** Fails each test that leaves a warning or an error which it did not take. */
export function failOnUnclaimedLogs() {
  beforeEach(({ onTestFinished }) => {
    const { warn, error } = console
    console.warn = console.error = (...parts) => void unclaimed.push(format(...parts))
    // This runs after every other clean-up, so a warning from unmounting counts too.
    onTestFinished(() => {
      Object.assign(console, { warn, error })
      const logs = takeLogs()
      if (logs.length > 0) {
        throw new Error(`Unexpected logs. Assert on takeLogs() if intended.\n${logs.join('\n')}`)
      }
    })
  })
}
