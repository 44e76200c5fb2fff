import { mountAngular } from './angular/mount.js'
import { createClient } from './data/client.js'
import { mountSolid } from './solid/mount.js'
import { mountControls } from './tools/controls.js'
import { find } from './tools/dom.js'
import { flashUpdates } from './tools/flashes.js'
import { mountInspector } from './tools/inspector/mount.js'

const client = createClient()

mountControls(client)
mountInspector(client)

mountSolid(client, find('#solid-atlas'))
await mountAngular(client)
flashUpdates(find('main'))
