import { Component } from '@angular/core'
import { injectQuery } from 'sigquery/angular'
import { arrivalsQuery, visitorsQuery } from '../data/queries.js'
import { selectCount, selectDestination } from '../data/selectors.js'

@Component({
  selector: 'atlas-live',
  host: { class: 'block live' },
  template: `
    <dl>
      <div data-part="visitors">
        <dt>Visitors, polled</dt>
        <dd>{{ count() }}</dd>
      </div>
      <div data-part="arrivals">
        <dt>Latest arrival, streamed</dt>
        <dd>{{ destination() }}</dd>
      </div>
    </dl>
  `,
})
export class Live {
  protected readonly count = injectQuery(visitorsQuery).select(selectCount)
  protected readonly destination = injectQuery(arrivalsQuery).select(selectDestination)
}
