import { renderToStream, renderToString } from '@solidjs/web'
import { NoHydration } from 'solid-js'
import { kit } from './kit.js'
import { describeServer } from './shared/server.js'

describeServer({ ...kit, NoHydration, renderToStream, renderToString })
