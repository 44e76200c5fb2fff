import { Todos } from '../shared/pages.js'

export default Todos
