// A browser whose store, channels and locks each take their own time, as its processes do.
import type { AsyncStorage } from 'sigquery/offline'
import { vi } from 'vitest'
import { addLocks } from './browser.js'
import { store } from './device.js'

type Pipe = (task: () => void) => void

/** A page's process. Nothing reaches it while it is frozen. */
export class Process {
  readonly document = new EventTarget()
  /** What it has sent to the store is lost, unless that has arrived. */
  isDead = false
  #unread: (() => void)[] | undefined

  deliver(task: () => void): void {
    if (this.#unread) this.#unread.push(task)
    else task()
  }

  freeze(): void {
    this.document.dispatchEvent(new Event('freeze'))
    this.#unread ??= []
  }

  thaw(): void {
    const unread = this.#unread ?? []
    this.#unread = undefined
    this.document.dispatchEvent(new Event('resume'))
    for (const task of unread) task()
  }
}

/** Makes all late by what `lag` gives. Call the function that it returns before each page starts. */
export function addLag(lag: () => number) {
  /** Runs tasks late, and in order. No two pipes have an order between them. */
  function openPipe(): Pipe {
    let freeAt = 0
    return (task) => {
      freeAt = Math.max(freeAt, performance.now() + lag())
      setTimeout(task, freeAt - performance.now())
    }
  }

  addLocks()
  const { request } = navigator.locks as { request: (...args: unknown[]) => unknown }
  Object.assign(navigator.locks, {
    request: (...args: unknown[]) => new Promise<void>(openPipe()).then(() => request(...args)),
  })

  let starting: Process
  const ends = new Set<Channel>()
  class Channel extends EventTarget {
    readonly #out = openPipe()
    readonly #in = openPipe()
    readonly #process = starting
    #isClosed = false

    constructor(readonly name: string) {
      super()
      ends.add(this)
    }
    postMessage(message: unknown) {
      const copy = structuredClone(message)
      this.#out(() => {
        for (const end of ends) if (end !== this && end.name === this.name) end.#hear(copy)
      })
    }
    close() {
      this.#isClosed = true
      this.#out(() => ends.delete(this))
    }
    #hear(message: unknown) {
      const event = new MessageEvent('message', { data: structuredClone(message) })
      this.#in(() => this.#process.deliver(() => this.#isClosed || this.dispatchEvent(event)))
    }
  }
  vi.stubGlobal('BroadcastChannel', Channel)

  return function startProcess() {
    const process = (starting = new Process())
    vi.stubGlobal('document', process.document)
    const [out, back] = [openPipe(), openPipe()]
    const disk = store()
    const call = <T>(task: () => T | Promise<T>, otherwise?: T) =>
      new Promise<T>((resolve) =>
        out(() => {
          const answer = process.isDead ? otherwise! : task()
          back(() => process.deliver(() => resolve(answer)))
        }),
      )
    const storage: AsyncStorage = {
      getItem: (key) => call(() => disk.getItem(key)),
      setItem: (key, value) => call(() => disk.setItem(key, value)),
      removeItem: (key) => call(() => disk.removeItem(key)),
      entries: (prefix) => call(() => disk.entries(prefix) as [], []),
    }
    return { process, storage }
  }
}
