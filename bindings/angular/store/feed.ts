import { signal, untracked, type NgZone, type Signal, type WritableSignal } from '@angular/core'
import { distinctUntilChanged, map, Observable, Subject } from 'rxjs'
import { afterTransaction, haveSameFields } from '../../../core/hosting/index.js'
import type { StoreStatus } from './types.js'

/** Hands a store's status to its readers, as a signal and as Observables. */
export class Feed {
  readonly #status: WritableSignal<StoreStatus>
  readonly #zone: NgZone
  readonly #news = new Subject<void>()

  /** News carries no value, so no subscriber gets an old one after another has caused a newer. */
  readonly status$ = new Observable<StoreStatus>((subscriber) => {
    const next = (): void => untracked(() => subscriber.next(this.#status()))
    subscriber.add(this.#news.subscribe({ next, complete: () => subscriber.complete() }))
    next()
  }).pipe(distinctUntilChanged(haveSameFields))

  readonly data$ = this.status$.pipe(
    map(({ data }) => data),
    distinctUntilChanged(Object.is),
  )

  constructor(status: StoreStatus, zone: NgZone) {
    this.#status = signal(status, { equal: haveSameFields })
    this.#zone = zone
  }

  get status(): Signal<StoreStatus> {
    return this.#status
  }

  /** Changes what the signal and a new subscriber get. */
  set(status: StoreStatus): void {
    untracked(() => this.#status.set(status))
  }

  /** Tells the subscribers, once the change is whole. zone.js must see what they do about it. */
  announce(): void {
    afterTransaction(() => this.#zone.run(() => this.#news.next()))
  }

  close(): void {
    this.#news.complete()
  }
}
