interface Country {
  name: string
  capital: string
}

declare function saveCountry(country: Country): Promise<Country>
