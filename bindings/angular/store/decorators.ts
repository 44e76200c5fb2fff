import { inject, Injectable } from '@angular/core'
import { filter, map, take, type Observable } from 'rxjs'
import { mistake } from '../../../core/hosting/index.js'
import { holdStores } from './provide.js'
import { QueryStore } from './query-store.js'
import type { StoreSettings } from '../../store/types.js'

type Method = (this: object, param?: unknown) => Observable<unknown>
type AnyMethod = (param: never) => Observable<unknown>
type Class = new (...args: unknown[]) => object

/** A decorator of a method, with `experimentalDecorators` or without. */
interface QueryDecorator {
  <T extends AnyMethod>(prototype: object, name: unknown, member: TypedPropertyDescriptor<T>): void
  <T extends AnyMethod>(method: T, context: ClassMemberDecoratorContext): T
}

interface Declaration {
  settings: StoreSettings
  /** The method as it was written. */
  query: Method
}

/** What each decorated method stands for. */
const declarations = /* @__PURE__ */ new WeakMap<object, Declaration>()
/** The stores of each service, once it is made. */
const storesOf = /* @__PURE__ */ new WeakMap<object, QueryStore>()
/** Marks a store service's class, and so its subclasses. */
const REGISTERS = /* @__PURE__ */ Symbol('registers stores')

/**
 * Makes a method of a `@StoreService()` the `query` of a store. Calling the method then fetches,
 * with its argument as the param. To learn the store's next outcome, subscribe to what it returns.
 */
export function StoreQuery<TParam = unknown>(
  settings: StoreSettings<unknown, TParam>,
): QueryDecorator {
  return ((target: unknown, _name: unknown, member?: PropertyDescriptor) => {
    const query: unknown = member ? member.value : target
    if (typeof query !== 'function') {
      throw mistake('the member under @StoreQuery', query, 'Put the decorator on a method.')
    }
    const method: Method = function (param) {
      return fetchFor(this, settings.key, param)
    }
    declarations.set(method, { settings, query: query as Method })
    return member ? { ...member, value: method } : method
  }) as QueryDecorator
}

/**
 * Makes a class a service, provided in root unless it is listed in some `providers`. The stores of
 * its `@StoreQuery` methods are registered before its fields are set, and leave with its injector.
 * For constructor parameters, put `@Injectable()` below it.
 */
export function StoreService(): <T extends new (...args: never[]) => object>(service: T) => T {
  return (service) => {
    // Angular's factory for `service` is tied to the class as it was written, so it can't be made
    // to register anything. A subclass gets a factory of its own, and inherits the parameters.
    @Injectable({ providedIn: 'root' })
    class Service extends registering(service as unknown as Class) {
      static readonly [REGISTERS] = true
    }
    return Object.defineProperty(Service, 'name', { value: service.name }) as never
  }
}

/** A proxy, since a constructor of ours would hide the parameters from the JIT compiler. */
function registering(service: Class): Class {
  if (REGISTERS in service) return service
  return new Proxy(service, {
    construct(_, args, made) {
      holdStores(
        declarationsOf(made.prototype).map(({ settings, query }) => ({
          ...settings,
          // No request starts before the tick ends, and by then there is an instance.
          query: (param) => query.call(instance, param),
        })),
      )
      const instance: object = Reflect.construct(service, args, made)
      storesOf.set(instance, inject(QueryStore))
      return instance
    },
  })
}

/** The declarations of a class and its ancestors. For each key, the nearest wins. */
function declarationsOf(prototype: object | null): Declaration[] {
  if (!prototype) return []
  const own = Object.values(Object.getOwnPropertyDescriptors(prototype)).flatMap(
    ({ value }) => declarations.get(value) ?? [],
  )
  const inherited = declarationsOf(Object.getPrototypeOf(prototype))
  const isOverridden = ({ settings: { key } }: Declaration): boolean =>
    own.some(({ settings }) => settings.key === key)
  return [...inherited.filter((declaration) => !isOverridden(declaration)), ...own]
}

function fetchFor(service: object | undefined, key: string, param: unknown): Observable<unknown> {
  if (!service || !(REGISTERS in service.constructor)) {
    throw new Error(
      `sigquery: the method for the store "${key}" was called on no store service. Put @StoreService() on its class, and call it on an instance.`,
    )
  }
  // A service that is still being made is in its injection context.
  const stores = storesOf.get(service) ?? inject(QueryStore)
  stores.fetch(key, param)
  return stores.status(key).pipe(
    filter(({ loading }) => !loading),
    take(1),
    map(({ data, error, untrustedData }) => {
      if (untrustedData) throw error
      return data
    }),
  )
}
