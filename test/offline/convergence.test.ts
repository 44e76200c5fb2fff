import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { after, MINUTE, pass, queryKey, startOver } from '../core/harness.js'
import { show } from './device.js'
import { add, dataOf, LAG, openTabs } from './tabs.js'

const SETTINGS = { seed: 1, numRuns: 200 }
vi.setConfig({ testTimeout: 120_000 })

/** Calls in three tabs, close enough together to cross on the channel. */
function programs<const T extends string>(...calls: T[]) {
  const step = fc.record({
    tab: fc.constantFrom(0, 1, 2),
    call: fc.constantFrom(...calls),
    delay: fc.nat(3 * LAG),
    pause: fc.constantFrom(0, 0, 1, 1, 2, LAG - 1, LAG, 2 * LAG),
  })
  return fc.array(step, { maxLength: 12 })
}

test('whatever writes and removals cross, the tabs end with the same data', async () => {
  const property = fc.asyncProperty(
    programs('write', 'remove', 'clear', 'invalidate'),
    async (steps) => {
      startOver()
      const tabs = await openTabs('first')
      for (const [index, { tab, call, pause }] of steps.entries()) {
        const client = tabs[tab]
        if (call === 'write') client.setQueryData(queryKey, index)
        else if (call === 'remove') client.removeQueries({ queryKey })
        else if (call === 'clear') client.clear()
        else void client.invalidateQueries({ queryKey })
        await pass(pause)
      }
      await pass(MINUTE)
      expect(new Set(tabs.map(dataOf)).size).toBe(1)
    },
  )
  await fc.assert(property, SETTINGS)
})

test("whatever edits and answers cross, the tabs end with the server's data", async () => {
  const property = fc.asyncProperty(programs('edit', 'refetch', 'invalidate'), async (steps) => {
    startOver()
    const tabs = await openTabs([])
    const server: string[] = []
    let latency = 0
    const queryFn = () => after(latency, [...server])
    for (const tab of tabs) await show(tab, { queryFn, staleTime: Infinity })
    for (const [index, { tab, call, delay, pause }] of steps.entries()) {
      const client = tabs[tab]
      latency = delay
      if (call === 'edit') add(client, `${index}`, () => after(delay, server.push(`${index}`)))
      else if (call === 'refetch') void client.refetchQueries()
      else void client.invalidateQueries()
      await pass(pause)
    }
    await pass(MINUTE)
    for (const tab of tabs)
      expect(tab.getQueryData<string[]>(queryKey)!.toSorted()).toEqual(server.toSorted())
    expect(tabs.map((tab) => tab.isFetching())).toEqual([0, 0, 0])
  })
  await fc.assert(property, SETTINGS)
})
