import {
  Component,
  ApplicationRef,
  createComponent,
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  InjectionToken,
  input,
  isSignal,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import {
  injectEntity,
  injectInfiniteQuery,
  injectIsFetching,
  injectIsMutating,
  injectIsRestoring,
  injectMutation,
  injectMutationState,
  injectQueries,
  injectQuery,
  provideQueryClient,
  type CreateQueryResult,
} from 'sigquery/angular'
import type { Component as Described } from '../conformance/adapter.js'
import { Book, describeConformance, type Primitive } from '../conformance/index.js'

/** The suite reads a list's results as plain values. Getters keep each read to its own field. */
function injectPlainQueries(
  options: () => { queries: []; combine?: (results: object[]) => unknown },
) {
  const plain = (result: object) =>
    new Proxy(result, { get: (_, name) => valueOf(Reflect.get(result, name)) })
  return injectQueries(() => {
    const { queries, combine = (results) => results } = options()
    return { queries, combine: (results) => combine(results.map(plain)) }
  })
}

const valueOf = (member: unknown) => (isSignal(member) ? member() : member)

const primitives: Record<Primitive, (options: never) => object> = {
  query: injectQuery,
  infiniteQuery: injectInfiniteQuery,
  queries: injectPlainQueries,
  entity: (options: () => { id: number }) => injectEntity(Book, () => options().id),
  mutation: injectMutation,
  mutationState: injectMutationState,
  isFetching: injectIsFetching,
  isMutating: injectIsMutating,
  isRestoring: () => injectIsRestoring(),
}

const DESCRIBED = new InjectionToken<Described>('the component to be')

@Component({ template: '{{ render() }}' })
class Probe {
  readonly value = input.required<unknown>()
  readonly #described = inject(DESCRIBED)
  readonly #result = primitives[this.#described.primitive]((() =>
    this.#described.options(this.value)) as never)
  readonly #whole = this.#described.select
    ? (this.#result as CreateQueryResult).select(this.#described.select)
    : this.#result

  render(): void {
    const read = (name?: string) => valueOf(name ? Reflect.get(this.#result, name) : this.#whole)
    this.#described.render(read, this.value)
  }
}

describeConformance('Angular', {
  hasComponents: true,
  provider: 'provideQueryClient',
  async act(step) {
    await step()
    TestBed.tick()
  },
  mount(described) {
    const parent = TestBed.inject(EnvironmentInjector)
    const { client, onError } = described
    const environmentInjector = createEnvironmentInjector(
      [
        { provide: DESCRIBED, useValue: described },
        client ? provideQueryClient(client) : [],
        onError ? { provide: ErrorHandler, useValue: { handleError: onError } } : [],
      ],
      parent,
    )
    function create(value: unknown) {
      const created = createComponent(Probe, { environmentInjector })
      created.setInput('value', value)
      parent.get(ApplicationRef).attachView(created.hostView)
      return created
    }
    let component = create(described.input)
    return {
      setInput: (value) => component.setInput('value', value),
      // Angular has no boundary. An application tries again by making the component anew.
      retry() {
        const value = component.instance.value()
        component.destroy()
        component = create(value)
      },
      unmount() {
        component.destroy()
        environmentInjector.destroy()
      },
    }
  },
})
