import { provideZonelessChangeDetection } from '@angular/core'
import { testComponents } from './components.js'

testComponents(provideZonelessChangeDetection)
