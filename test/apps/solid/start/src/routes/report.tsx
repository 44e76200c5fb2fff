import { Report } from '../shared/pages.js'

export default Report
