import { hydrate } from '#flavour'
import { App } from './app.js'

const path = location.pathname
const ask = (id: string) => fetch(`/api/${id}`).then((answer) => answer.text())

hydrate(() => <App path={path} ask={ask} />, document.querySelector('#app')!)
document.body.classList.add('hydrated')
