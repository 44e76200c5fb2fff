import { FetchBackend, HttpBackend } from '@angular/common/http'
import { mergeApplicationConfig } from '@angular/core'
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser'
import { provideServerRendering, RenderMode, withRoutes, type ServerRoute } from '@angular/ssr'
import { App } from './app/app'
import { appConfig } from './app/app.config'

const routes: ServerRoute[] = [
  { path: 'welcome', renderMode: RenderMode.Prerender },
  { path: 'account', renderMode: RenderMode.Client },
  { path: '**', renderMode: RenderMode.Server },
]

const config = mergeApplicationConfig(appConfig, {
  providers: [
    provideServerRendering(withRoutes(routes)),
    // The browser uses XMLHttpRequest, for the progress of uploads.
    FetchBackend,
    { provide: HttpBackend, useExisting: FetchBackend },
  ],
})

export default (context: BootstrapContext) => bootstrapApplication(App, config, context)
