import { Component, inject, input } from '@angular/core'
import { ActivatedRoute, RouterLink } from '@angular/router'

@Component({
  imports: [RouterLink],
  template: `
    <h1>{{ order() }}</h1>
    <a [routerLink]="['..', +id() + 1]">Next</a>
    <button (click)="route.resources?.['order'].reload()">Reload</button>
  `,
})
export default class Receipt {
  readonly route = inject(ActivatedRoute)
  readonly id = input.required<string>()
  readonly order = input.required<string>()
}
