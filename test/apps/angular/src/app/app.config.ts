import { provideHttpClient, withInterceptors } from '@angular/common/http'
import { provideBrowserGlobalErrorListeners, type ApplicationConfig } from '@angular/core'
import { provideClientHydration, withHttpTransferCacheOptions } from '@angular/platform-browser'
import { provideRouter, withComponentInputBinding } from '@angular/router'
import { httpRetry, provideQueryClient, QueryClient } from 'sigquery/angular'
import { withDevtools } from 'sigquery/angular/devtools'
import { routes } from './app.routes'
import { toApi } from './session'
import { version } from './version'

export const appConfig: ApplicationConfig = {
  providers: [
    version.providers,
    provideBrowserGlobalErrorListeners(),
    provideRouter([...routes, ...version.routes], withComponentInputBinding(), ...version.router),
    provideHttpClient(withInterceptors([toApi]), ...version.http),
    provideClientHydration(
      // Where HttpClient's own cache is off, only sigquery can spare the browser a request. Where
      // it is on, as in a new application, it must not answer a refetch with the page's data.
      withHttpTransferCacheOptions({ filter: ({ url }) => url.includes('/api/visitor') }),
      ...version.hydration,
    ),
    provideQueryClient(
      () => new QueryClient({ defaultOptions: { queries: httpRetry() } }),
      withDevtools(),
    ),
  ],
}
