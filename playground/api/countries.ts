// The data is the `countries-list` package by Annexare Studio (MIT):
// https://github.com/annexare/Countries
import { continents, getCountryDataList, getEmojiFlag, languages } from 'countries-list'
import { HttpError, expectNumber, expectText } from './http.js'
import type { Arrival, Country, CountryPage } from './types.js'

/** What no edit changes of a country. */
type Facts = Omit<Country, 'favourite'>

const countries: Facts[] = getCountryDataList()
  .map((country) => ({
    code: country.iso2,
    name: country.name,
    flag: getEmojiFlag(country.iso2),
    continent: continents[country.continent],
    nativeName: country.native,
    capital: country.capital,
    languages: country.languages.map((code) => languages[code].name),
    currencies: country.currency,
    callingCodes: country.phone,
  }))
  .sort((a, b) => a.name.localeCompare(b.name, 'en'))

function summarise({ code, name, flag, continent }: Facts): Arrival['country'] {
  return { code, name, flag, continent }
}

/** Drops case and accents, so that "osterreich" finds Österreich. */
const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

/** The country with this code, or a 404. */
export function findCountry(code: string): Facts {
  const country = countries.find((country) => country.code === code)
  if (!country) throw new HttpError(404, `No country has the code "${code}".`)
  return country
}

/** One page of the countries whose name, native name or capital holds `search`. */
export function listCountries(query: URLSearchParams, favourites: Set<string>): CountryPage {
  const search = query.get('search')?.trim()
  const needle = search ? fold(expectText('search', search, 100)) : ''
  const limit = expectNumber('limit', Number(query.get('limit') ?? 20), {
    min: 1,
    max: 300,
    whole: true,
  })
  const matches = countries.filter(({ name, nativeName, capital }) =>
    [name, nativeName, capital].some((text) => fold(text).includes(needle)),
  )

  const cursor = query.get('cursor')
  const start = cursor ? matches.findIndex(({ code }) => code === cursor) : 0
  if (start < 0) throw new HttpError(400, '"cursor" must be a nextCursor of the same search.')

  return {
    items: matches
      .slice(start, start + limit)
      .map((country) => ({ ...summarise(country), favourite: favourites.has(country.code) })),
    total: matches.length,
    nextCursor: matches[start + limit]?.code ?? null,
  }
}

/** The stream's event with this id. A prime stride makes the countries look shuffled. */
export function arrival(id: number): Arrival {
  return { id, country: summarise(countries[(id * 101) % countries.length]!) }
}
