import { provideZoneChangeDetection } from '@angular/core'
import { withIncrementalHydration } from '@angular/platform-browser'

export const version = {
  routes: [],
  providers: [provideZoneChangeDetection()],
  router: [],
  http: [],
  hydration: [withIncrementalHydration()],
  withProgress: { reportProgress: true },
}
