export type Source = 'sigquery' | 'resources'

export interface Step {
  /** `transition` and `write` change a key: in a transition, and without one. */
  action: 'navigate' | 'transition' | 'write' | 'answer' | 'fail' | 'invalidate' | 'reset'
  /** Chooses the path, the key or the request. */
  pick: number
  /** How long it is until the next step. */
  pause: 'none' | 'microtask' | 'task'
}

/** "right", or what is wrong. */
export type Outcome = string
