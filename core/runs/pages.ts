import type {
  FetchDirection,
  InfiniteData,
  InfiniteQueryPageParamsOptions,
} from '../types/index.js'

/** The data of an infinite query. */
export type Pages = InfiniteData<unknown>

/** What paging reads from the options. `pages` is how many a prefetch asks for. */
export type PageOptions = Partial<InfiniteQueryPageParamsOptions> & {
  maxPages?: number
  pages?: number
}

const NO_PAGES: Pages = { pages: [], pageParams: [] }

/** The parameter of the page beyond one end of `data`, or `undefined` if there is none. */
export function paramBeyond(
  options: PageOptions,
  data: Pages | undefined,
  direction: FetchDirection,
): unknown {
  if (!data?.pages?.length) return undefined
  const { pages, pageParams } = data
  const edge = direction === 'forward' ? pages.length - 1 : 0
  const getParam = direction === 'forward' ? options.getNextPageParam : options.getPreviousPageParam
  return getParam?.(pages[edge], pages, pageParams[edge], pageParams) ?? undefined
}

/** Fetches the pages of one run. It outlives a failed attempt, so a retry goes on from there. */
export class Pager {
  readonly #options: PageOptions
  readonly #before: Pages
  readonly #direction: FetchDirection | undefined
  #fetched = NO_PAGES
  /** How many pages have arrived. `maxPages` may keep fewer. */
  count = 0

  constructor(options: PageOptions, before: Pages | undefined, direction?: FetchDirection) {
    this.#options = options
    this.#before = before?.pages ? before : NO_PAGES
    this.#direction = this.#before.pages.length > 0 ? direction : undefined
  }

  /** Whether this adds one page to those there are, rather than replacing them. */
  get extends(): boolean {
    return this.#direction !== undefined
  }

  /** Fetches the one page to add, or else all of them in order, each by a fresh cursor. */
  async fetch(getPage: (param: unknown, direction: FetchDirection) => unknown): Promise<Pages> {
    const options = this.#options
    const before = this.#before
    const direction = this.#direction ?? 'forward'
    const count = this.extends ? 1 : (options.pages ?? before.pages.length)
    const take = async (param: unknown): Promise<void> => {
      const page = { pages: [await getPage(param, direction)], pageParams: [param] }
      this.#fetched = this.#join(this.#fetched, page)
      this.count++
    }

    if (!this.extends && this.count === 0) {
      await take(before.pageParams[0] ?? options.initialPageParam)
    }
    while (this.count < count) {
      const param = paramBeyond(options, this.extends ? before : this.#fetched, direction)
      if (param === undefined) break
      await take(param)
    }
    return this.joinedTo(before)
  }

  /** The result, given the pages as they are now. So a write during a page fetch isn't lost. */
  joinedTo(current: Pages | undefined): Pages {
    return this.extends ? this.#join(current ?? this.#before, this.#fetched) : this.#fetched
  }

  #join(data: Pages, more: Pages): Pages {
    if (more === NO_PAGES) return data
    const limit = this.#options.maxPages || Infinity
    const join = (old: unknown[], added: unknown[]): unknown[] =>
      this.#direction === 'backward'
        ? [...added, ...old].slice(0, limit)
        : [...old, ...added].slice(-limit)
    return {
      pages: join(data.pages, more.pages),
      pageParams: join(data.pageParams, more.pageParams),
    }
  }
}
