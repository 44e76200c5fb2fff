import { HttpClient } from '@angular/common/http'
import { Component, inject, input } from '@angular/core'
import { injectQuery } from 'sigquery/angular'

@Component({ template: '<h1>{{ offers.data() }}</h1>' })
export default class Shop {
  readonly #http = inject(HttpClient)
  readonly name = input.required<string>()
  readonly offers = injectQuery(() => ({
    queryKey: ['offers'],
    queryFn: () => this.#http.get<string>(`/api/offers/${this.name()}`),
  }))
}
