// The oldest Angular that we run on, with zone.js.
import { testAngularApp } from './angular-suite.js'

testAngularApp({
  mode: 'zone',
  angular: '21.2.28',
  builder: '21.2.31',
  others: { '@angular/cli': '21.2.31', typescript: '5.9.3' },
})
