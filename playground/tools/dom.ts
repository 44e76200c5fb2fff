// The tools belong to neither framework. They run on plain signals and these few helpers.

/** The element of index.html that matches. */
export function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  const element = document.querySelector<T>(selector)
  if (!element) throw new Error(`index.html has no ${selector}.`)
  return element
}

/** A new element. Strings among its children stay text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}

/** Puts children in this order, and leaves the focus where it is. */
export function arrange(parent: Element, children: Element[]): void {
  const focused = document.activeElement
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null)
  })
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true })
}
