import { HttpClient } from '@angular/common/http'
import { Component, inject } from '@angular/core'
import { QuerySuspense } from 'sigquery/angular'
import { QueryStore, StoreQuery, StoreService } from 'sigquery/angular/store'

@StoreService()
class NewsService {
  readonly #http = inject(HttpClient)

  @StoreQuery({ key: 'news', initState: [] })
  load() {
    return this.#http.get<string[]>('/api/news')
  }
}

@Component({
  selector: 'app-news',
  imports: [QuerySuspense],
  template: `<aside *querySuspense="status; let news">{{ news.join() }}</aside>`,
})
export class News {
  readonly #service = inject(NewsService)
  readonly status = inject<QueryStore<{ news: string[] }>>(QueryStore).status('news')

  constructor() {
    this.#service.load()
  }
}
