import { bootstrapApplication } from '@angular/platform-browser'
import { provideQueryClient, type QueryClient } from 'sigquery/angular'
import { Atlas } from './atlas.js'

export const mountAngular = (client: QueryClient) =>
  bootstrapApplication(Atlas, { providers: [provideQueryClient(client)] })
