import { Component, inject, signal, viewChild, type ElementRef } from '@angular/core'
import { injectQuery } from 'sigquery/angular'
import { injectDevtoolsPanel } from 'sigquery/angular/devtools'
import { Orders } from './orders'

@Component({
  template: `
    <h1>{{ order.data() }}</h1>
    <button (click)="isOpen.set(true)">Inspect</button>
    @if (isOpen()) {
      <section #host style="height: 400px"></section>
    }
  `,
})
export default class Debug {
  readonly #orders = inject(Orders)
  readonly order = injectQuery(() => this.#orders.one('debug'))
  readonly isOpen = signal(false)
  readonly host = viewChild<ElementRef>('host')
  readonly panel = injectDevtoolsPanel(() => ({
    hostElement: this.host(),
    onClose: () => this.isOpen.set(false),
  }))
}
