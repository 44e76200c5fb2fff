import { distinctUntilChanged, map, Observable, Subject } from 'rxjs'
import { afterTransaction, haveSameFields } from '../../core/hosting/index.js'
import type { Cell, StoreHost } from './host.js'
import type { StoreStatus } from './types.js'

/** Hands a store's status to its readers. */
export class Feed {
  /** What a new subscriber gets. Those who have subscribed hear of it with `announce`. */
  readonly status: Cell<StoreStatus>
  readonly isClosed: Cell<boolean>
  readonly #host: StoreHost
  readonly #news = new Subject<void>()

  /** News carries no value, so no subscriber gets an old one after another has caused a newer. */
  readonly status$ = new Observable<StoreStatus>((subscriber) => {
    const next = (): void => this.#host.untracked(() => subscriber.next(this.status()))
    subscriber.add(this.#news.subscribe({ next, complete: () => subscriber.complete() }))
    next()
  }).pipe(distinctUntilChanged(haveSameFields))

  readonly data$ = this.status$.pipe(
    map(({ data }) => data),
    distinctUntilChanged(Object.is),
  )

  constructor(status: StoreStatus, host: StoreHost) {
    this.status = host.cell(status, haveSameFields)
    this.isClosed = host.cell(false, Object.is)
    this.#host = host
  }

  set(status: StoreStatus): void {
    this.#host.untracked(() => this.status.set(status))
  }

  /** Tells the subscribers, once the change is whole. */
  announce(): void {
    afterTransaction(() => this.#host.deliver(() => this.#news.next()))
  }

  close(): void {
    this.#host.untracked(() => this.isClosed.set(true))
    this.#news.complete()
  }
}
