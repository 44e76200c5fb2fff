import { describeShared } from '../solid/shared/index.js'
import { kit } from './kit.js'

describeShared('Solid 1.9', kit)
