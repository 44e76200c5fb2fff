// What the programs take from the application around them.
export interface Job {
  id: number
  state: 'queued' | 'done'
}
export interface Page {
  jobs: Job[]
  next: number | null
}
export interface Refusal {
  code: number
}
export declare const job: Job
export declare const id: number | undefined
export declare function get<T>(path: string): Promise<T>
export declare function loadJob(id?: number): Promise<Job>
export declare function loadPage(cursor: number): Promise<Page>
export declare function saveJob(job: Job): Promise<number>

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** `is<T>()(value)` compiles only if the value's type is `T`: neither wider, narrower nor `any`. */
export declare function is<T>(): <U>(
  value: U,
  ...unless: Same<T, U> extends true ? [] : [never]
) => void
