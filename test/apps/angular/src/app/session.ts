import type { HttpInterceptorFn } from '@angular/common/http'
import { DOCUMENT, inject, Injectable, signal } from '@angular/core'
import { Router } from '@angular/router'
import { tap } from 'rxjs'
import { QueryClient } from 'sigquery/angular'

/** The API's origin, which the build defines. */
declare const API: string

/** Who is signed in. Only the browser knows, so the server renders for a guest. */
@Injectable({ providedIn: 'root' })
export class Session {
  readonly #client = inject(QueryClient)
  readonly #router = inject(Router)
  readonly #storage = inject(DOCUMENT).defaultView?.localStorage
  readonly user = signal(this.#storage?.getItem('user'))

  logOut() {
    this.#storage?.removeItem('user')
    this.user.set(null)
    this.#client.clear()
    void this.#router.navigateByUrl('/welcome')
  }
}

/** Sends each request to the API in the user's name, and logs out when the API refuses that. */
export const toApi: HttpInterceptorFn = (request, next) => {
  const session = inject(Session)
  const setHeaders = { 'X-User': session.user() ?? 'guest' }
  return next(request.clone({ url: API + request.url, setHeaders })).pipe(
    tap({ error: ({ status }) => status === 401 && session.logOut() }),
  )
}
