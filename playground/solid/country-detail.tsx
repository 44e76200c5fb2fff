import { useEntity, useMutation, useQuery } from 'sigquery/solid'
import { createMemo, For, Show } from 'solid-js'
import { Country } from '../data/kinds.js'
import { setFavouriteMutation } from '../data/mutations.js'
import { countryQuery } from '../data/queries.js'
import { selectFacts, selectHeading } from '../data/selectors.js'
import { Problem, Spinner } from './status.js'

export function CountryDetail(props: { code: string }) {
  // An arrow key may change the code many times a second, so nothing waits for this query.
  const country = useQuery(() => ({ ...countryQuery(props.code), suspense: false }))
  const heading = country.select(selectHeading)
  const facts = country.select(selectFacts)

  // A list knows the star before the detail has come.
  const row = useEntity(Country, () => props.code)
  const isFavourite = createMemo(() => row()?.favourite ?? false)
  const setFavourite = useMutation(setFavouriteMutation)

  return (
    <div class="block detail">
      <div class="bar">
        <button
          data-part="favourite"
          aria-pressed={isFavourite() ? 'true' : 'false'}
          onClick={() => setFavourite.mutate({ code: props.code, favourite: !isFavourite() })}
        >
          <span class="star" />
          Favourite
        </button>
        <button onClick={() => country.refetch()}>Refetch</button>
        <Spinner query={country} />
      </div>
      <div data-part="country">
        <Problem query={country} />
        <Show when={heading()} fallback={country.isPending && <div class="skeleton" />}>
          {(heading) => (
            <>
              <hgroup>
                <p class="flag" aria-hidden="true">
                  {heading().flag}
                </p>
                <h3>{heading().name}</h3>
                <p>{heading().nativeName}</p>
              </hgroup>
              <dl>
                <For each={facts()}>
                  {(fact) => (
                    <div>
                      <dt>{fact.label}</dt>
                      <dd>{fact.value}</dd>
                    </div>
                  )}
                </For>
              </dl>
            </>
          )}
        </Show>
      </div>
    </div>
  )
}
