import { User } from '../../shared/pages.js'
import { preloadUser } from '../../shared/queries.js'

export const route = { preload: preloadUser }
export default User
