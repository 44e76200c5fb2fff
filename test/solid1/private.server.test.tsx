// What the binding takes from Solid 1.9 for server rendering, beyond its documented API. When one of
// these fails, Solid has changed that part.
import { createContext as createRealm, runInContext } from 'node:vm'
import { createContext, createUniqueId, ErrorBoundary, Suspense, type JSX } from 'solid-js'
import { generateHydrationScript, renderToStream, renderToString } from 'solid-js/web'
import { expect, onTestFinished, test, vi } from 'vitest'
import {
  currentRender,
  isInSuspense,
  suspendFor,
  take,
  write,
} from '../../bindings/solid/private1.js'

const later = <T,>(value: T) => new Promise<T>((resolve) => setTimeout(resolve, 50, value))

/** The shell of a streamed page, and all that follows it. `App` gets the promise of the shell. */
async function stream(App: (shell: Promise<string>) => JSX.Element) {
  const [shell, end] = [Promise.withResolvers<string>(), Promise.withResolvers<void>()]
  const chunks: string[] = []
  renderToStream(() => App(shell.promise)).pipe({
    write: (chunk: string) => (chunks.push(chunk), shell.resolve(chunk)),
    end: end.resolve,
  } as never)
  await end.promise
  return { shell: chunks[0]!, rest: chunks.slice(1).join('') }
}

/** Gives the way to run the scripts in some markup, as one tab would. */
function openTab() {
  const tab = createRealm({ document: { addEventListener() {} } })
  runInContext('window = self = globalThis', tab)
  const load = (html: string) => {
    for (const [, code] of html.matchAll(/<script[^>]*>(.*?)<\/script>/gs)) runInContext(code!, tab)
  }
  load(generateHydrationScript())
  vi.stubGlobal('_$HY', tab._$HY)
  onTestFinished(() => void vi.unstubAllGlobals())
  return load
}

test('`context.async` says whether the render can wait', async () => {
  const App = () => <p>{String(!!currentRender()!.async)}</p>
  expect(renderToString(App)).toContain('>false<')
  expect(await renderToStream(App)).toContain('>true<')
})

test('`context.resources` is one object in all the boundaries of a render, and another in the next', async () => {
  const seen: unknown[] = []
  const Probe = () => void seen.push(currentRender()!.resources)
  const App = () => [<Probe />, <Suspense children={<Probe />} />]
  await renderToStream(App)
  await renderToStream(App)
  expect(seen.map((one) => seen.indexOf(one))).toEqual([0, 0, 2, 2])
})

test('`context.serialize` sends a value, which is found once in `_$HY.r`', () => {
  const App = () => (write(currentRender()!, 'key', ['sent']), (<p />))
  openTab()(renderToString(App))
  expect([take('key'), take('key')]).toEqual([['sent'], undefined])
})

test('a promise in `_$HY.r` has its value in `v` once that has arrived', async () => {
  const { shell, rest } = await stream((sent) => {
    const answer = sent.then(() => 'answer')
    for (const key of ['early', 'late']) write(currentRender()!, key, answer)
    return <p />
  })
  const load = openTab()
  load(shell)
  const early = take('early')
  load(rest)
  expect(early).toHaveProperty('then')
  expect([await early, take('late')]).toEqual(['answer', 'answer'])
})

test('the last argument of `context.serialize` holds the shell', async () => {
  const App = () => (write(currentRender()!, 'key', later('answer'), true), (<p />))
  expect((await stream(App)).shell).toContain('answer')
})

test("an owner's `context` tells a Suspense from other providers and boundaries", () => {
  const Other = createContext({})
  const seen: boolean[] = []
  const Probe = () => void seen.push(isInSuspense())
  const Guarded = () => (
    <Other.Provider value={{}}>
      <ErrorBoundary fallback="failed" children={<Probe />} />
    </Other.Provider>
  )
  renderToString(() => [<Guarded />, <Suspense children={<Guarded />} />])
  expect(seen).toEqual([false, true])
})

test('a resource under a copy of `context` holds its Suspense, takes no id and sends nothing', async () => {
  async function page(suspends: boolean) {
    let text = 'too early'
    const answer = later('secret').then((value) => ((text = 'answered'), value))
    function Reader() {
      if (suspends && text !== 'answered') suspendFor(currentRender()!, answer)
      ids.add(createUniqueId())
      return <p>{text}</p>
    }
    return await renderToStream(() => <Suspense children={<Reader />} />)
  }
  const ids = new Set<string>()
  const [held, free] = [await page(true), await page(false)]
  expect([held, free]).toEqual([
    expect.stringContaining('answered'),
    expect.stringContaining('too early'),
  ])
  expect([held.includes('secret'), ids.size]).toEqual([false, 1])
})
