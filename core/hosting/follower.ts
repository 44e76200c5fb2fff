import { untracked } from '@preact/signals-core'
import { Revision } from '../base/revision.js'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { QueryReader } from '../entries/readers.js'
import { queriesOf, type AnyView, type Kind } from './kinds.js'

/** What a follower asks of the hook that it works for. */
export interface Leader<TView> {
  /** The view for the options as they are now, without tracking. It may throw. */
  peek(): TView
  /**
   * Brings the framework's values up to date. Effects hear of a change only when its transaction
   * ends, which is too late for the application's callbacks that run inside it.
   */
  wake?: () => void
  /**
   * Calls `notify` as soon as `peek` may give another view, until the returned function is called.
   * A leader that can't tell returns none, and is asked before every command.
   */
  watch?(notify: () => void): (() => void) | undefined
}

/**
 * Does the work of one hook: it has a reader for the hook's client, and moves it from view to view.
 * A framework says when, but the client's commands don't wait for that.
 */
export class Follower<TView extends AnyView> {
  /** The view whose work is being done. There is none before the start, or after a stop. */
  followed: TView | undefined
  /** The reader for the client that was last asked for. */
  reader: TView['reader'] | undefined
  /** Tells of each change of `followed`. */
  readonly moves = new Revision()

  readonly #kind: Pick<Kind<TView>, 'open'>
  readonly #leader: Leader<TView>
  #stopWatching: (() => void) | undefined

  constructor(kind: Pick<Kind<TView>, 'open'>, leader: Leader<TView>) {
    this.#kind = kind
    this.#leader = leader
  }

  /** The reader for `client`. Its own actions, such as `refetch`, use the newest options. */
  readerFor(client: QueryClient): TView['reader'] {
    if (this.reader?.client === client) return this.reader
    const reader = (this.reader = this.#kind.open(client))
    reader.latest = this.#leader as Leader<never>
    if ('wake' in reader) reader.wake = this.#leader.wake
    return reader
  }

  /** The view for these options. It starts nothing, so a render that is thrown away may ask. */
  view(client: QueryClient, options: object): TView {
    return untracked(() => this.readerFor(client).view(options as never) as TView)
  }

  /** Starts the work, or moves it to `view`. Following the same view again plans its polls anew. */
  follow(view: TView): void {
    const { reader } = view
    for (const query of queriesOf(view)) {
      ;(query.reader as QueryReader).onQueryUpdate ??= this.#leader.wake
    }
    transact(() => {
      if (this.followed?.reader !== reader) this.stop()
      this.followed = view
      this.moves.bump()
      reader.client.catchUp.add(this.catchUp)
      reader.follow(view as never)
    })
  }

  /** Releases everything. `follow` starts it again. */
  stop(): void {
    const reader = this.followed?.reader
    if (!reader) return
    transact(() => {
      this.followed = undefined
      this.moves.bump()
      this.#unwatch()
      reader.client.catchUp.delete(this.catchUp)
      reader.stop()
    })
  }

  /**
   * Follows options that have changed since the framework last said so. Otherwise a command in the
   * tick of a change would fetch for the old key, with a function that reads the new one.
   */
  readonly catchUp = (): void => {
    let view: TView
    try {
      view = this.#leader.peek()
    } catch {
      // The error is for those who read the result, and not for whoever gave the command.
      return this.stop()
    }
    if (this.followed && view !== this.followed) this.follow(view)
    else this.#rest()
  }

  /** Stays out of commands until the options change, or a command for each row would ask every row. */
  #rest(): void {
    const catchUp = this.followed?.reader.client.catchUp
    if (!catchUp) return
    this.#stopWatching ??= this.#leader.watch?.(() => {
      this.#unwatch()
      catchUp.add(this.catchUp)
    })
    if (this.#stopWatching) catchUp.delete(this.catchUp)
  }

  #unwatch(): void {
    this.#stopWatching?.()
    this.#stopWatching = undefined
  }
}
