import { kit } from './kit.js'
import { describeShared } from './shared/index.js'

describeShared('Solid 2', kit)
