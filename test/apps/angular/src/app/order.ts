import { Component, inject, input } from '@angular/core'
import { RouterLink } from '@angular/router'
import { injectQuery } from 'sigquery/angular'
import { Orders } from './orders'

@Component({
  imports: [RouterLink],
  template: `
    <h1>{{ query.data() ?? 'Loading' }}</h1>
    <a [routerLink]="['..', +id() + 1]">Next</a>
  `,
})
export default class Order {
  readonly #orders = inject(Orders)
  readonly id = input.required<string>()
  readonly query = injectQuery(() => this.#orders.one(this.id()))
}
