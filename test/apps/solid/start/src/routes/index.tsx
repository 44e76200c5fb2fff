import { Home } from '../shared/pages.js'

export default Home
