import { createRouter } from '@solidjs/router'
import { QueryClientProvider } from 'sigquery/solid'
import { Home, Layout, Rename, Report, Todos, User } from './shared/pages.js'
import { createClient, preloadUser } from './shared/queries.js'

const Router = createRouter({
  routes: [
    { path: '/', component: Home },
    { path: '/users/:id', component: User, preload: preloadUser },
    { path: '/todos', component: Todos },
    { path: '/rename', component: Rename },
    { path: '/report', component: Report },
  ],
})

export default function App() {
  const client = createClient()
  return (
    <QueryClientProvider client={client}>
      <Router>{(props) => <Layout>{props.children}</Layout>}</Router>
    </QueryClientProvider>
  )
}
