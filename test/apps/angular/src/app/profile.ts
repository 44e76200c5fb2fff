import { HttpClient } from '@angular/common/http'
import { Component, inject, input } from '@angular/core'
import { RouterLink } from '@angular/router'
import { map } from 'rxjs'
import {
  injectInfiniteQuery,
  injectMutation,
  injectQueries,
  injectQuery,
  QuerySuspense,
  toResource,
} from 'sigquery/angular'
import { News } from './news'

interface User {
  name: string
  motto: string
  joined: string
  friends: string[]
}

@Component({
  imports: [News, QuerySuspense, RouterLink],
  template: `
    @if (user.isSuccess()) {
      <h1>{{ text(user.data().name) }} since {{ user.data().joined.getUTCFullYear() }}</h1>
      <blockquote>{{ motto() }}</blockquote>
      <button (click)="change.mutate('Onward')">Change</button>
    } @else if (user.isError()) {
      <h1>{{ text(user.error().name) }}</h1>
    }
    @for (friend of friends(); track friend) {
      @if (friend.isSuccess()) {
        <a [routerLink]="['..', friend.data().name]">{{ text(friend.data().name) }}</a>
      }
    }
    <p *querySuspense="posts; let data">{{ text(data.pages.join(', ')) }}</p>
    <button (click)="posts.fetchNextPage()">More</button>
    <output>{{ resource.status() }}</output>
    <app-news />
  `,
})
export default class Profile {
  readonly #http = inject(HttpClient)
  readonly name = input.required<string>()

  readonly user = injectQuery(() => ({ ...this.#user(this.name()), refetchInterval: 3_600_000 }))
  readonly motto = this.user.select((user) => user.motto)
  readonly resource = toResource(this.user)
  readonly friends = injectQueries(() => ({
    queries: (this.user.data()?.friends ?? []).map((name) => this.#user(name)),
  }))
  readonly posts = injectInfiniteQuery(() => ({
    queryKey: ['posts', this.name()],
    queryFn: ({ queryKey: [, name], pageParam }) =>
      this.#http.get<string>(`/api/posts/${name}/${pageParam}`),
    initialPageParam: 1,
    getNextPageParam: (_page, pages) => pages.length + 1,
  }))
  readonly change = injectMutation(() => ({
    mutationFn: (motto: string) => this.#http.put(`/api/users/${this.name()}`, motto),
    invalidates: [{ queryKey: ['user', this.name()] }],
  }))

  /** Takes a string and refuses `any`, so the build fails if the template loses its types. */
  readonly text = <T extends string>(value: 0 extends 1 & T ? never : T) => value

  #user(name: string) {
    const user = this.#http.get<User>(`/api/users/${name}`)
    return {
      queryKey: ['user', name],
      queryFn: () => user.pipe(map((user) => ({ ...user, joined: new Date(user.joined) }))),
    }
  }
}
