// What each part of the page takes from a query's data. Given to `query.select`, a selector wakes
// its readers only when its own result changes.
import type { InfiniteData } from 'sigquery'
import type { Arrival, Country, CountryPage, Note, Visitors } from '../api/types.js'

export const selectRows = ({ pages }: InfiniteData<CountryPage>) =>
  pages.flatMap((page) => page.items)

export function selectTotal({ pages }: InfiniteData<CountryPage>) {
  const total = pages[0]?.total
  return total === 1 ? '1 country' : `${total} countries`
}

export const selectHeading = ({ flag, name, nativeName }: Country) => ({ flag, name, nativeName })

export const selectFacts = ({ capital, languages, currencies, callingCodes }: Country) =>
  Object.entries({
    Capital: capital,
    Currency: currencies.join(', '),
    Phone: callingCodes.map((code) => `+${code}`).join(', '),
    Languages: languages.join(', '),
  }).map(([label, value]) => ({ label, value: value || 'None' }))

export const selectNotes = (notes: Note[], code: string) =>
  notes.filter((note) => note.code === code)

export const selectCount = ({ count }: Visitors) => count.toLocaleString('en')

export const selectDestination = ({ country }: Arrival) => `${country.flag} ${country.name}`
