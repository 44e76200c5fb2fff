import { bootstrapApplication } from '@angular/platform-browser'
import { App } from './app/app'
import { appConfig } from './app/app.config'

void bootstrapApplication(App, appConfig)
  .then((application) => application.whenStable())
  .then(() => document.body.classList.add('stable'))
