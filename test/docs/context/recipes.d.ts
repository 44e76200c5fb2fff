import './queries.js'
