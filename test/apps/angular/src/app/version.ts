// What differs between the versions of Angular. The build with zone.js takes version21.ts instead.
import { withXhr } from '@angular/common/http'
import { inject } from '@angular/core'
import { withRouterResources, type Routes } from '@angular/router'
import { injectQuery, toResource } from 'sigquery/angular'
import { Orders } from './orders'

const routes: Routes = [
  {
    path: 'receipts/:id',
    resources: ({ params }) => {
      const orders = inject(Orders)
      return { order: toResource(injectQuery(() => orders.one(params()['id']))) }
    },
    loadComponent: () => import('./receipt'),
  },
  { path: 'basket', loadComponent: () => import('./basket') },
]

export const version = {
  routes,
  providers: [],
  router: [withRouterResources()],
  http: [withXhr()],
  hydration: [],
  withProgress: { reportUploadProgress: true },
}
