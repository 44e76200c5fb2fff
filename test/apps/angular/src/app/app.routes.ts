import { inject } from '@angular/core'
import type { ActivatedRouteSnapshot, Route, Routes } from '@angular/router'
import { provideQueryClient, QueryClient, withTransferId } from 'sigquery/angular'
import { Orders } from './orders'
import { Session } from './session'

/** Each shop has a client of its own, and both use the same keys. */
const shop = (name: string): Route => ({
  path: 'shop',
  data: { name },
  providers: [provideQueryClient(() => new QueryClient(), withTransferId(name))],
  loadComponent: () => import('./shop'),
})

export const routes: Routes = [
  { path: 'users/:name', loadComponent: () => import('./profile') },
  {
    path: 'orders/:id',
    resolve: {
      order: ({ params }: ActivatedRouteSnapshot) =>
        inject(QueryClient).query(inject(Orders).one(params['id'])),
    },
    loadComponent: () => import('./order'),
  },
  { ...shop('south'), canMatch: [() => inject(Session).user() === 'southerner'] },
  shop('north'),
  { path: 'welcome', loadComponent: () => import('./welcome') },
  { path: 'reviews', loadComponent: () => import('./reviews') },
  { path: 'upload', loadComponent: () => import('./upload') },
  { path: 'account', loadComponent: () => import('./account') },
  { path: 'debug', loadComponent: () => import('./debug') },
]
