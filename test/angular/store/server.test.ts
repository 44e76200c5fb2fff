// @vitest-environment node
import { AsyncPipe } from '@angular/common'
import { Component, inject, InjectionToken } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { provideServerRendering, renderApplication } from '@angular/platform-server'
import { map, timer } from 'rxjs'
import { provideQueryClient, QueryClient } from 'sigquery/angular'
import { QueryStore, StoreQuery, StoreService } from 'sigquery/angular/store'
import { expect, test } from 'vitest'

const USER = new InjectionToken<string>('user')

@StoreService()
class Users {
  readonly #user = inject(USER)

  @StoreQuery({ key: 'greeting', refetchInterval: 1, keepAlive: true })
  greet(greeting: string) {
    return timer(5).pipe(map(() => `${greeting} ${this.#user}`))
  }
}

@Component({ selector: 'app-root', imports: [AsyncPipe], template: '{{ greeting | async }}' })
class App {
  readonly users = inject(Users)
  readonly greeting = inject(QueryStore).select('greeting')

  ngOnInit() {
    this.users.greet('Hello')
  }
}

test("requests rendered at once each wait for their own store's data, and send it", async () => {
  const users = Array.from({ length: 20 }, (_, index) => `user-${index}`)
  const client = provideQueryClient(new QueryClient())
  const pages = users.map((user) => {
    const providers = [provideServerRendering(), client, { provide: USER, useValue: user }]
    return renderApplication((context) => bootstrapApplication(App, { providers }, context), {
      document: '<app-root></app-root>',
    })
  })
  // Once in the page's text, and once in its state.
  expect((await Promise.all(pages)).map((html) => html.match(/Hello user-\d+/g))).toEqual(
    users.map((user) => [`Hello ${user}`, `Hello ${user}`]),
  )
})
