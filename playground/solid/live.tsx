import { useQuery } from 'sigquery/solid'
import { Loading } from 'solid-js'
import { arrivalsQuery, visitorsQuery } from '../data/queries.js'
import { selectCount, selectDestination } from '../data/selectors.js'

export function Live() {
  const count = useQuery(visitorsQuery).select(selectCount)
  const destination = useQuery(arrivalsQuery).select(selectDestination)

  return (
    <div class="block live">
      <dl>
        <div data-part="visitors">
          <dt>Visitors, polled</dt>
          <dd>
            <Loading>{count()}</Loading>
          </dd>
        </div>
        <div data-part="arrivals">
          <dt>Latest arrival, streamed</dt>
          <dd>
            <Loading>{destination()}</Loading>
          </dd>
        </div>
      </dl>
    </div>
  )
}
