/** Something that a heap orders: by `at`, and by `order` among equals. */
export interface Timed {
  readonly at: number
  readonly order: number
  /** Its place in the heap, or -1 outside. Knowing it makes removal logarithmic. */
  index: number
}

/** Soonest first. */
export function byTime(a: Timed, b: Timed): number {
  return a.at - b.at || a.order - b.order
}

/** Adds `item` to a binary heap whose first item is the soonest. */
export function push<T extends Timed>(heap: T[], item: T): void {
  place(heap, item, heap.length)
}

/** Takes `item`, which must be in the heap, out of it. */
export function remove<T extends Timed>(heap: T[], item: T): void {
  const last = heap.pop()!
  if (last !== item) place(heap, last, item.index)
  item.index = -1
}

/** Moves the gap at `start` up or down until `item` fits there. */
function place<T extends Timed>(heap: T[], item: T, start: number): void {
  let gap = start
  for (;;) {
    let from = (gap - 1) >> 1
    if (gap === 0 || byTime(heap[from]!, item) < 0) {
      from = 2 * gap + 1
      if (from + 1 < heap.length && byTime(heap[from + 1]!, heap[from]!) < 0) from++
      if (from >= heap.length || byTime(item, heap[from]!) < 0) break
    }
    const moved = (heap[gap] = heap[from]!)
    moved.index = gap
    gap = from
  }
  heap[gap] = item
  item.index = gap
}
