// Router 2 and the start mode of Solid's plugin for Vite, on Solid 2.
import { installedVersions } from '../support/package.js'
import { describeApp } from './solid/scenes.js'

describeApp('two', async () => ({
  ...(await installedVersions('solid-js', '@solidjs/web', '@solidjs/vite-plugin', 'vite')),
  '@solidjs/router': '2.0.1',
}))
