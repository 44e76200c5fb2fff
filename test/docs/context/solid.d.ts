interface Country {
  name: string
  capital: string
}

declare const api: { country(code: string, signal?: AbortSignal): Promise<Country> }
declare function countryOptions(code: string): { queryKey: string[]; queryFn(): Promise<Country> }
declare const Atlas: import('solid-js').Component
