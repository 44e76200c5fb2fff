/** A named place where a part that stands beside the core plugs in its own behaviour. */
export class Point<TArgs extends unknown[] = []> extends Set<(...args: TArgs) => unknown> {
  /** Has `plug` called from now until the returned function is called. */
  plug(plug: (...args: TArgs) => unknown): () => void {
    this.add(plug)
    return () => void this.delete(plug)
  }

  /** Calls the plugs in turn, until one answers `true`. Says whether one did. */
  ask(...args: TArgs): boolean {
    if (this.size > 0) for (const plug of this) if (plug(...args) === true) return true
    return false
  }
}

/** A point through which a value passes. Each plug gives what takes its place. */
export class Pipe<TArgs extends unknown[]> extends Point<[value: unknown, ...args: TArgs]> {
  pass(value: unknown, ...args: TArgs): unknown {
    if (this.size > 0) for (const plug of this) value = plug(value, ...args)
    return value
  }
}
