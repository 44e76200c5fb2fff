import { HttpClient } from '@angular/common/http'
import { Component, inject, signal } from '@angular/core'
import { injectQuery } from 'sigquery/angular'

@Component({
  selector: 'app-review-list',
  template: `
    @for (review of reviews.data(); track review) {
      <button (click)="liked.set(review)">{{ review }}</button>
    }
    <output>Liked: {{ liked() }}</output>
  `,
})
export class ReviewList {
  readonly #http = inject(HttpClient)
  readonly liked = signal('none')
  readonly reviews = injectQuery(() => ({
    queryKey: ['reviews'],
    queryFn: () => this.#http.get<string[]>('/api/reviews'),
  }))
}

@Component({
  imports: [ReviewList],
  template: `
    @defer (hydrate on interaction) {
      <app-review-list />
    }
  `,
})
export default class Reviews {}
