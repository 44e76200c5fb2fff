import { Component, computed, inject, signal } from '@angular/core'
import {
  injectInfiniteQuery,
  injectIsFetching,
  injectMutation,
  injectQuery,
  QueryClient,
} from '@tanstack/angular-query-experimental'
import { injectQueries } from '@tanstack/angular-query-experimental/inject-queries-experimental'
import {
  getTreeOptions,
  listTreesInfiniteOptions,
  listTreesInfiniteQueryKey,
  plantTreeMutation,
} from './generated/@tanstack/angular-query-experimental.gen'

@Component({
  selector: 'app-orchard',
  template: `
    <p id="trees">{{ names() }}</p>
    <button [disabled]="!pages.hasNextPage()" (click)="pages.fetchNextPage()">More</button>
    <button (click)="plant.mutate({ body: { name: 'Quince' } })">Plant</button>

    <input aria-label="Tree" #id (input)="chosen.set(+id.value)" />
    @if (tree.isSuccess()) {
      <p id="tree">{{ tree.data().name }}</p>
    } @else {
      <p id="tree">{{ tree.error()?.message ?? 'None' }}</p>
    }

    <p id="statuses">{{ statuses() }}</p>
    <p id="fetching">{{ fetching() }}</p>
  `,
})
export class Orchard {
  private readonly client = inject(QueryClient)
  protected readonly chosen = signal(0)
  protected readonly fetching = injectIsFetching()

  protected readonly pages = injectInfiniteQuery(() => ({
    ...listTreesInfiniteOptions(),
    initialPageParam: 1,
    getNextPageParam: (page) => page.next,
  }))

  protected readonly names = computed(() =>
    this.pages
      .data()
      ?.pages.flatMap((page) => page.trees.map((tree) => tree.name))
      .join(' '),
  )

  protected readonly tree = injectQuery(() => ({
    ...getTreeOptions({ path: { id: this.chosen() } }),
    enabled: this.chosen() > 0,
  }))

  protected readonly statuses = injectQueries(() => ({
    queries: [1, 2].map((id) => getTreeOptions({ path: { id } })),
    combine: (results) => results.map((result) => result.status).join(' '),
  }))

  protected readonly plant = injectMutation(() => ({
    ...plantTreeMutation(),
    onSuccess: (tree) => {
      this.client.setQueryData(getTreeOptions({ path: { id: tree.id } }).queryKey, tree)
      return this.client.invalidateQueries({ queryKey: listTreesInfiniteQueryKey() })
    },
  }))
}
