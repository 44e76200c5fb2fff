import { Component, inject } from '@angular/core'
import { signalStore, withProps } from '@ngrx/signals'
import { injectQuery } from 'sigquery/angular'
import { Orders } from './orders'

const BasketStore = signalStore(
  withProps((_, orders = inject(Orders)) => injectQuery(() => orders.one('basket'))),
)

@Component({
  providers: [BasketStore],
  template: `
    <h1>{{ store.status() }}: {{ store.data() }}</h1>
    <button (click)="store.refetch()">Reload</button>
  `,
})
export default class Basket {
  readonly store = inject(BasketStore)
}
