import { hydrate, QueryClient } from '#flavour'
import { App } from './app.js'

const client = new QueryClient()
const path = location.pathname
const ask = (id: string) => fetch(`/api/${id}`).then((answer) => answer.text())

hydrate(() => <App client={client} path={path} ask={ask} />, document.querySelector('#app')!)
document.body.classList.add('hydrated')
