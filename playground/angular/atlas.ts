import { Component, signal } from '@angular/core'
import { chosenCode } from '../shared/route.js'
import { CountryDetail } from './country-detail.js'
import { CountryList } from './country-list.js'
import { Live } from './live.js'
import { Notes } from './notes.js'

@Component({
  selector: 'angular-atlas',
  imports: [CountryDetail, CountryList, Live, Notes],
  host: { '(window:hashchange)': 'followRoute()' },
  template: `
    <atlas-country-list [chosen]="code()" />
    <atlas-country-detail [code]="code()" />
    <atlas-notes [code]="code()" />
    <atlas-live />
  `,
})
export class Atlas {
  protected readonly code = signal(chosenCode())

  protected followRoute() {
    this.code.set(chosenCode())
  }
}
