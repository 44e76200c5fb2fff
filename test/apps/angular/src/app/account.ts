import { HttpClient } from '@angular/common/http'
import { Component, computed, inject, signal } from '@angular/core'
import { FormsModule } from '@angular/forms'
import { injectMutation, injectQuery } from 'sigquery/angular'
import { QueryStore, StoreQuery, StoreService } from 'sigquery/angular/store'
import { Session } from './session'

interface Address {
  street: string
  town: string
}

/** It outlives the page, as does its poll. */
@StoreService()
class Mail {
  readonly #http = inject(HttpClient)
  readonly latest = inject<QueryStore<{ mail: string }>>(QueryStore).selectSignal('mail')

  @StoreQuery({ key: 'mail', initState: '', refetchInterval: 60_000 })
  load(user: string) {
    return this.#http.get<string>(`/api/mail/${user}`)
  }
}

@Component({
  imports: [FormsModule],
  template: `
    @if (address.data()) {
      <form (ngSubmit)="save.mutate(edits())">
        <input
          name="street"
          [ngModel]="shown().street"
          (ngModelChange)="edit({ street: $event })"
        />
        <input name="town" [ngModel]="shown().town" (ngModelChange)="edit({ town: $event })" />
        <button>Save</button>
      </form>
    }
    <output>{{ save.status() }}</output>
    <p>{{ mail.latest() }}</p>
    <button (click)="address.refetch()">Refresh</button>
    <button (click)="session.logOut()">Log out</button>
  `,
})
export default class Account {
  readonly #http = inject(HttpClient)
  readonly session = inject(Session)
  readonly mail = inject(Mail)

  readonly address = injectQuery(() => ({
    queryKey: ['address'],
    queryFn: () => this.#http.get<Address>('/api/address'),
  }))
  readonly edits = signal<Partial<Address>>({})
  readonly shown = computed(() => ({ ...this.address.data(), ...this.edits() }))
  readonly save = injectMutation(() => ({
    mutationFn: (edits: Partial<Address>) => this.#http.patch('/api/address', edits),
    onSuccess: async (_answer, sent) => {
      await this.address.refetch()
      if (this.edits() === sent) this.edits.set({})
    },
  }))

  constructor() {
    this.mail.load(this.session.user()!)
  }

  edit(change: Partial<Address>) {
    this.edits.update((edits) => ({ ...edits, ...change }))
  }
}
