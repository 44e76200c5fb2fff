// Vite's aliases don't reach the packages that Node loads, such as Testing Library and React DOM.
import { registerHooks } from 'node:module'

registerHooks({
  resolve: (name, context, next) => next(name.replace(/^react(-dom)?(?=\/|$)/, '$&18'), context),
})

const versions = await Promise.all([import('react'), import('react-dom')])
if (!versions.every(({ version }) => version.startsWith('18.'))) throw new Error('Not React 18.')
