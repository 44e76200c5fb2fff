import { HttpClient } from '@angular/common/http'
import { Component, inject } from '@angular/core'
import { injectQuery, type CreateQueryOptions } from 'sigquery/angular'

@Component({
  template: `
    <h1>Hello {{ stale.data() }}</h1>
    <h2>Always {{ always.data() }}</h2>
    <h3>Fresh {{ fresh.data() }}</h3>
  `,
})
export default class Welcome {
  readonly #http = inject(HttpClient)
  readonly stale = this.#visitor('stale')
  readonly always = this.#visitor('always', { refetchOnMount: 'always' })
  readonly fresh = this.#visitor('fresh', { staleTime: Infinity })

  #visitor(kind: string, more?: Partial<CreateQueryOptions<string>>) {
    return injectQuery<string>(() => ({
      queryKey: ['visitor', kind],
      queryFn: ({ queryKey: [, kind] }) => this.#http.get<string>(`/api/visitor/${kind}`),
      ...more,
    }))
  }
}
