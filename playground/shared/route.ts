// The page's router. The chosen country is in the URL, as in /#NO, so both panes follow it.

/** The code of the chosen country. */
export const chosenCode = (): string => location.hash.slice(1).toUpperCase() || 'NO'

/** Chooses a country, without a step in the history for each press of an arrow key. */
export const choose = (code: string): void => location.replace(`#${code}`)
