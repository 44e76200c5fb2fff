import { provideZonelessChangeDetection } from '@angular/core'
import { testStability } from './stability.js'

testStability(provideZonelessChangeDetection)
