import { Component, computed, input } from '@angular/core'
import { injectEntity, injectMutation, injectQuery } from 'sigquery/angular'
import { Country } from '../data/kinds.js'
import { setFavouriteMutation } from '../data/mutations.js'
import { countryQuery } from '../data/queries.js'
import { selectFacts, selectHeading } from '../data/selectors.js'
import { Problem, Spinner } from './status.js'

@Component({
  selector: 'atlas-country-detail',
  imports: [Problem, Spinner],
  host: { class: 'block detail' },
  template: `
    <div class="bar">
      <button
        data-part="favourite"
        [aria-pressed]="isFavourite()"
        (click)="setFavourite.mutate({ code: code(), favourite: !isFavourite() })"
      >
        <span class="star"></span>Favourite
      </button>
      <button (click)="country.refetch()">Refetch</button>
      <atlas-spinner [query]="country" />
    </div>
    <div data-part="country">
      <atlas-problem [query]="country" />
      @if (heading(); as heading) {
        <hgroup>
          <p class="flag" aria-hidden="true">{{ heading.flag }}</p>
          <h3>{{ heading.name }}</h3>
          <p>{{ heading.nativeName }}</p>
        </hgroup>
        <dl>
          @for (fact of facts(); track fact.label) {
            <div>
              <dt>{{ fact.label }}</dt>
              <dd>{{ fact.value }}</dd>
            </div>
          }
        </dl>
      } @else if (country.isPending()) {
        <div class="skeleton"></div>
      }
    </div>
  `,
})
export class CountryDetail {
  readonly code = input.required<string>()

  protected readonly country = injectQuery(() => countryQuery(this.code()))
  protected readonly heading = this.country.select(selectHeading)
  protected readonly facts = this.country.select(selectFacts)

  // A list knows the star before the detail has come.
  private readonly row = injectEntity(Country, this.code)
  protected readonly isFavourite = computed(() => this.row()?.favourite ?? false)
  protected readonly setFavourite = injectMutation(setFavouriteMutation)
}
