import { failOnUnclaimedLogs } from './console.js'

failOnUnclaimedLogs()
