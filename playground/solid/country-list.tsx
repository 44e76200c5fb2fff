import { useInfiniteQuery, useQueryClient } from 'sigquery/solid'
import { For, Loading, Show, createSignal } from 'solid-js'
import { countriesQuery, countryQuery } from '../data/queries.js'
import { selectRows, selectTotal } from '../data/selectors.js'
import { choose } from '../shared/route.js'
import { isNearEnd } from '../shared/scroll.js'
import { Problem, Spinner } from './status.js'

export function CountryList(props: { chosen: string }) {
  const client = useQueryClient()
  const [search, setSearch] = createSignal('')
  const countries = useInfiniteQuery(() => countriesQuery(search()))
  const rows = countries.select(selectRows)
  const total = countries.select(selectTotal)
  let scroller!: HTMLDivElement

  function loadMore() {
    if (countries.hasNextPage && !countries.isFetchingNextPage) void countries.fetchNextPage()
  }

  const prefetch = (code: string) => void client.prefetchQuery(countryQuery(code))

  return (
    <div class="block list">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search by country or capital"
        maxlength="100"
        onInput={(event) => {
          setSearch(event.currentTarget.value)
          scroller.scrollTop = 0
        }}
      />
      <div class="bar">
        <span role="status" data-part="total">
          <Loading>{total()}</Loading>
        </span>
        <Spinner query={countries} />
      </div>
      <div data-part="rows">
        <Problem query={countries} />
        <div
          ref={(element) => (scroller = element)}
          role="radiogroup"
          aria-label="Countries"
          aria-busy={countries.isPlaceholderData ? 'true' : 'false'}
          onScroll={() => isNearEnd(scroller) && loadMore()}
        >
          <Loading fallback={<div class="skeleton" />}>
            <For
              each={rows()}
              keyed={({ code }) => code}
              fallback={countries.isPending && <div class="skeleton" />}
            >
              {(country) => (
                <label class="row" onPointerEnter={() => prefetch(country().code)}>
                  <input
                    type="radio"
                    name="solid-country"
                    checked={country().code === props.chosen}
                    onChange={() => choose(country().code)}
                  />
                  <span aria-hidden="true">{country().flag}</span>
                  <span class="name">{country().name}</span>
                  <Show when={country().favourite}>
                    <span class="star" role="img" aria-label="favourite" />
                  </Show>
                  <small>{country().continent}</small>
                </label>
              )}
            </For>
          </Loading>
          <Show when={countries.hasNextPage}>
            <button class="more" onClick={loadMore}>
              More countries
            </button>
          </Show>
        </div>
      </div>
    </div>
  )
}
