'use client'

// Where the core's signals meet React's external stores.
import { computed, effect, untracked, type ReadonlySignal } from '@preact/signals-core'
import { useEffect, useState, useSyncExternalStore } from 'react'
import { soon } from '../../core/hosting/index.js'

let isRendering = false

/** Writes to a client from a render. Other components hear of it afterwards, as React demands. */
export function writeInRender(task: () => void): void {
  isRendering = true
  try {
    task()
  } finally {
    isRendering = false
  }
}

/** What a render shows, as a signal of its own options. */
export class Output<T = unknown> {
  readonly signal: ReadonlySignal<T>
  /** If the value is costly to compute, what it is computed from. */
  readonly input: ReadonlySignal | undefined
  #outcome: unknown
  #version: number

  /** `shown` is the output of the render that is on the screen. */
  constructor(get: () => T, shown: Output | undefined, input?: ReadonlySignal) {
    this.signal = computed(get)
    this.input = input
    this.#version = shown?.version() ?? 0
    this.#outcome = outcomeOf(this.signal)
  }

  /**
   * What React compares. It moves when the cache changes the value, and not when new options do:
   * React would take every render for a change, and a state that is set in each would never rest.
   */
  readonly version = (): number => {
    const outcome = outcomeOf(this.signal)
    if (!Object.is(outcome, this.#outcome)) this.#version++
    this.#outcome = outcome
    return this.#version
  }
}

/** A computed keeps its error, so that can be compared too. The render throws it. */
function outcomeOf(signal: ReadonlySignal, isTracked = false): unknown {
  try {
    return isTracked ? signal.value : signal.peek()
  } catch (error) {
    return error
  }
}

/** How many changes in one tick React hears of at once, where each costs a pass over a list. */
const BURST = 3

/** One subscription for the life of a component, which hears of whichever output is on show. */
export class Store {
  #watched: Output | undefined
  #onChange: (() => void) | undefined
  #stopWatching: (() => void) | undefined
  #changes = 0

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange
    return () => this.close()
  }

  listen(output: Output | undefined): void {
    const stopEarlier = this.#stopWatching
    let isFirst = true
    this.#watched = output
    this.#stopWatching =
      output &&
      effect(() => {
        // Having read nothing, the effect sleeps until the burst is over.
        if (!isFirst && output.input && this.#isBurst()) return
        if (output.input) outcomeOf(output.input, true)
        outcomeOf(output.signal, true)
        if (!isFirst) this.#tell()
        isFirst = false
      })
    // Stopped last, so that the computeds which both read stay subscribed.
    stopEarlier?.()
  }

  protected close(): void {
    this.listen(undefined)
  }

  /** Whether React may be in a render, in which it must not hear of a change. */
  protected mayBeRendering(): boolean {
    return isRendering
  }

  #tell(): void {
    if (this.mayBeRendering()) soon(this.#onChange!)
    else untracked(this.#onChange!)
  }

  #isBurst(): boolean {
    if (this.#changes++ === 0) soon(() => this.#endBurst())
    return this.#changes > BURST
  }

  #endBurst(): void {
    const hasSlept = this.#changes > BURST
    this.#changes = 0
    if (!hasSlept || !this.#watched) return
    this.listen(this.#watched)
    this.#tell()
  }
}

/**
 * The value of `get`, which reads signals. The component renders again when it changes or throws.
 * A server renders `onServer` instead, if given, and then the value must be a primitive.
 */
export function useRead<T>(get: () => T, onServer?: T, Kind = Store): T {
  const [state] = useState(() => ({ store: new Kind(), shown: undefined as Output | undefined }))
  const output = new Output(get, state.shown)
  const peek = (): T => output.signal.peek()
  const isPlain = onServer !== undefined
  const snapshot = useSyncExternalStore<unknown>(
    state.store.subscribe,
    isPlain ? peek : output.version,
    isPlain ? () => onServer : output.version,
  )
  useEffect(() => state.store.listen((state.shown = output)))
  return isPlain ? (snapshot as T) : peek()
}
