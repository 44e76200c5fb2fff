const calm = matchMedia('(prefers-reduced-motion: reduce)')

/** Lights an element up, and counts that in its `data-updates`. */
export function flash(element: HTMLElement): void {
  element.dataset.updates = String(Number(element.dataset.updates ?? 0) + 1)
  if (calm.matches) return
  const glow = { backgroundColor: 'var(--flash)', outlineColor: 'var(--flash-edge)', offset: 0 }
  element.animate([glow], { duration: 900, easing: 'ease-out' })
}

/**
 * Flashes each `data-part` under `root` when its DOM changes. Watching from outside, it counts what
 * the frameworks really did, and the components need no code for it.
 */
export function flashUpdates(root: HTMLElement): void {
  new MutationObserver((records) => {
    const parts = records
      .filter((record) => record.attributeName !== 'data-updates')
      .map(({ target }) => (target instanceof Element ? target : target.parentElement))
      .map((element) => element?.closest<HTMLElement>('[data-part]'))
    for (const part of new Set(parts)) if (part) flash(part)
  }).observe(root, { subtree: true, childList: true, characterData: true, attributes: true })
}
