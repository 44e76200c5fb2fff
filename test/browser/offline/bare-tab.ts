// Playwright keeps each of its pages in focus, and Chromium freezes no page that has the focus.
// So a tab that must freeze is opened in the browser's own profile, and driven over DevTools.
import type { Browser } from 'playwright-core'
import { onTestFinished } from 'vitest'

interface Reply {
  id?: number
  error?: unknown
  result?: { result?: { value?: unknown }; exceptionDetails?: unknown }
}

export async function openBareTab(browser: Browser, url: string) {
  const devtools = await browser.newBrowserCDPSession()
  const { targetId } = await devtools.send('Target.createTarget', { url })
  onTestFinished(async () => void (await devtools.send('Target.closeTarget', { targetId })))
  const { sessionId } = await devtools.send('Target.attachToTarget', { targetId })

  const waiting: ((reply: Reply) => void)[] = []
  devtools.on('Target.receivedMessageFromTarget', ({ message }) => {
    const reply: Reply = JSON.parse(message)
    if (reply.id !== undefined) waiting[reply.id]!(reply)
  })

  async function send(method: string, params: object): Promise<unknown> {
    const { promise, resolve } = Promise.withResolvers<Reply>()
    const message = JSON.stringify({ id: waiting.push(resolve) - 1, method, params })
    await devtools.send('Target.sendMessageToTarget', { sessionId, message })
    const { error, result } = await promise
    const failure = error ?? result?.exceptionDetails
    if (failure) throw new Error(`${method} failed: ${JSON.stringify(failure)}`)
    return result?.result?.value
  }

  return {
    run: (expression: string) =>
      send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }),
    setState: (state: 'frozen' | 'active') => send('Page.setWebLifecycleState', { state }),
  }
}
