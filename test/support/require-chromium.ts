import { findChromium } from './chromium.js'

/** Stops the browser tests with one clear message, rather than one for each file. */
export function setup() {
  findChromium()
}
