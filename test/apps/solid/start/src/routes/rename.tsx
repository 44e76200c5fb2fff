import { Rename } from '../shared/pages.js'

export default Rename
