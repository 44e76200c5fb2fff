import {
  ChangeDetectionStrategy,
  Component,
  computed,
  createComponent,
  input,
  signal,
  type Type,
} from '@angular/core'
import { createApplication } from '@angular/platform-browser'
import { injectMutation, injectQuery, provideTanStackQuery, QueryClient } from 'sigquery/angular'
import { churn, noteOptions, saveOptions, userOptions } from './churn.js'
import { range, type Start } from './stage.js'
import { stockOptions, table } from './table.js'

class Rows {
  readonly count = signal(0)
  readonly first = signal(0)
  readonly indexes = computed(() => range(this.count()))
}

@Component({
  selector: 'tr[stock]',
  template: `<td>
    {{ query.isPending() ? 'Loading' : query.isError() ? 'Failed' : query.data()?.name }}:
    {{ query.data()?.price }}
  </td>`,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Stock {
  readonly stock = input.required<number>()
  readonly query = injectQuery(() => stockOptions(this.stock()))
}

@Component({
  imports: [Stock],
  template: '<table>@for (id of indexes(); track id) {<tr [stock]="id"></tr>}</table>',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Stocks extends Rows {}

@Component({
  selector: 'app-note',
  template: `<button
    [disabled]="save.isPending()"
    (click)="save.mutate(id())"
    [textContent]="text()"
  ></button>`,
})
class Note {
  readonly id = input.required<number>()
  readonly user = injectQuery(() => userOptions)
  readonly note = injectQuery(() => noteOptions(this.id()))
  readonly save = injectMutation(() => saveOptions)
  readonly text = computed(() => `${this.user.data()} ${this.note.data()}`)
}

@Component({
  imports: [Note],
  template: '@for (index of indexes(); track index) {<app-note [id]="first() + index" />}',
})
class Notes extends Rows {}

const starter =
  (root: Type<Rows>): Start =>
  async (hostElement) => {
    const client = new QueryClient()
    const app = await createApplication({ providers: [provideTanStackQuery(client)] })
    const { hostView, instance } = createComponent(root, {
      hostElement,
      environmentInjector: app.injector,
    })
    app.attachView(hostView)
    await app.whenStable()
    return { client, setCount: instance.count.set, setFirst: instance.first.set }
  }

Object.assign(globalThis, {
  table: () => table(starter(Stocks)),
  churn: () => churn(starter(Notes)),
})
