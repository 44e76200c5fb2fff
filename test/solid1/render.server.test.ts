import { NoHydration, renderToStream, renderToString } from 'solid-js/web'
import { describeServer } from '../solid/shared/server.js'
import { kit } from './kit.js'

describeServer({ ...kit, NoHydration, renderToStream, renderToString })
