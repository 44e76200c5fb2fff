import { provideHttpClient, withFetch } from '@angular/common/http'
import { Component, provideZoneChangeDetection } from '@angular/core'
import { provideClientHydration, withNoHttpTransferCache } from '@angular/platform-browser'
import { provideRouter, RouterOutlet, withComponentInputBinding } from '@angular/router'
import { httpRetry, provideQueryClient, QueryClient } from 'sigquery/angular'

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
export class App {}

const routes = [{ path: 'users/:name', loadComponent: () => import('./profile') }]

export const providers = [
  'Zone' in globalThis ? provideZoneChangeDetection() : [],
  provideRouter(routes, withComponentInputBinding()),
  provideHttpClient(withFetch()),
  // With HttpClient's own cache off, only sigquery can spare the browser a request.
  provideClientHydration(withNoHttpTransferCache()),
  provideQueryClient(() => new QueryClient({ defaultOptions: { queries: httpRetry() } })),
]
