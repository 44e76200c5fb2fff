// SolidStart and its router, on Solid 1.9.
import { installedVersions } from '../support/package.js'
import { describeApp } from './solid/scenes.js'

describeApp('start', async () => ({
  ...(await installedVersions('solid-js1', 'vite', 'vite-plugin-solid')),
  '@solidjs/router': '1.0.3',
  '@solidjs/start': '2.2.2',
  srvx: '0.12.8',
}))
