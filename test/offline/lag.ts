// A browser whose store, channels and locks each take their own time, as its processes do.
import type { AsyncStorage } from 'sigquery/offline'
import { vi } from 'vitest'
import { addLocks } from './browser.js'
import { store } from './device.js'

type Pipe = (task: () => void) => void

/** One page's way to the device's store. What is on its way there when it is `cut` is lost. */
export interface Connection {
  storage: AsyncStorage
  cut(): void
}

/** Makes the locks and channels late by what `lag` gives, and gives a way to a store that is too. */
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

  const ends = new Set<Channel>()
  class Channel extends EventTarget {
    readonly #out = openPipe()
    readonly #in = openPipe()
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
      this.#in(() => this.#isClosed || this.dispatchEvent(event))
    }
  }
  vi.stubGlobal('BroadcastChannel', Channel)

  return function connect(): Connection {
    const [out, back] = [openPipe(), openPipe()]
    const disk = store()
    let isCut = false
    const call = <T>(task: () => T | Promise<T>, otherwise?: T) =>
      new Promise<T>((resolve) =>
        out(() => {
          const answer = isCut ? otherwise! : task()
          back(() => resolve(answer))
        }),
      )
    const storage: AsyncStorage = {
      getItem: (key) => call(() => disk.getItem(key)),
      setItem: (key, value) => call(() => disk.setItem(key, value)),
      removeItem: (key) => call(() => disk.removeItem(key)),
      entries: (prefix) => call(() => disk.entries(prefix) as [], []),
    }
    return { storage, cut: () => void (isCut = true) }
  }
}
