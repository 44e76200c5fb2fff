import { HttpClient } from '@angular/common/http'
import { inject, Injectable } from '@angular/core'
import { queryOptions } from 'sigquery/angular'

@Injectable({ providedIn: 'root' })
export class Orders {
  readonly #http = inject(HttpClient)

  one(id: string) {
    return queryOptions({
      queryKey: ['order', id] as const,
      queryFn: ({ queryKey: [, id] }) => this.#http.get<string>(`/api/orders/${id}`),
      // Long enough to get from the resolver to the component.
      staleTime: 30_000,
    })
  }
}
