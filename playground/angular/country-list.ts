import { Component, inject, input, signal } from '@angular/core'
import { QueryClient, injectInfiniteQuery } from 'sigquery/angular'
import { countriesQuery, countryQuery } from '../data/queries.js'
import { selectRows, selectTotal } from '../data/selectors.js'
import { choose } from '../shared/route.js'
import { isNearEnd } from '../shared/scroll.js'
import { Problem, Spinner } from './status.js'

@Component({
  selector: 'atlas-country-list',
  imports: [Problem, Spinner],
  host: { class: 'block list' },
  template: `
    <input
      #box
      type="search"
      aria-label="Search"
      placeholder="Search by country or capital"
      maxlength="100"
      (input)="search.set(box.value); scroller.scrollTop = 0"
    />
    <div class="bar">
      <span role="status" data-part="total">{{ total() }}</span>
      <atlas-spinner [query]="countries" />
    </div>
    <div data-part="rows">
      <atlas-problem [query]="countries" />
      <div
        #scroller
        role="radiogroup"
        aria-label="Countries"
        [aria-busy]="countries.isPlaceholderData()"
        (scroll)="isNearEnd(scroller) && loadMore()"
      >
        @for (country of rows(); track country.code) {
          <label class="row" (pointerenter)="prefetch(country.code)">
            <input
              type="radio"
              name="angular-country"
              [checked]="country.code === chosen()"
              (change)="choose(country.code)"
            />
            <span aria-hidden="true">{{ country.flag }}</span>
            <span class="name">{{ country.name }}</span>
            @if (country.favourite) {
              <span class="star" role="img" aria-label="favourite"></span>
            }
            <small>{{ country.continent }}</small>
          </label>
        }
        @if (countries.isPending()) {
          <div class="skeleton"></div>
        } @else if (countries.hasNextPage()) {
          <button class="more" (click)="loadMore()">More countries</button>
        }
      </div>
    </div>
  `,
})
export class CountryList {
  readonly chosen = input.required<string>()

  private readonly client = inject(QueryClient)
  protected readonly search = signal('')
  protected readonly countries = injectInfiniteQuery(() => countriesQuery(this.search()))
  protected readonly rows = this.countries.select(selectRows)
  protected readonly total = this.countries.select(selectTotal)

  protected readonly choose = choose
  protected readonly isNearEnd = isNearEnd

  protected loadMore() {
    const { hasNextPage, isFetchingNextPage, fetchNextPage } = this.countries
    if (hasNextPage() && !isFetchingNextPage()) void fetchNextPage()
  }

  protected prefetch(code: string) {
    void this.client.prefetchQuery(countryQuery(code))
  }
}
