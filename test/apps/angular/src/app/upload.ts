import { HttpClient } from '@angular/common/http'
import { Component, inject } from '@angular/core'
import { injectMutation, injectQuery } from 'sigquery/angular'
import { version } from './version'

@Component({
  template: `
    <input #picker type="file" (change)="upload.mutate(picker.files![0])" />
    <output>{{ upload.status() }}</output>
    @if (upload.progress(); as progress) {
      <progress [value]="progress.loaded" [max]="progress.total"></progress>
    }
    <p>Stored: {{ stored.data() }}</p>
  `,
})
export default class Upload {
  readonly #http = inject(HttpClient)
  readonly stored = injectQuery(() => ({
    queryKey: ['files'],
    queryFn: () => this.#http.get<number>('/api/files'),
  }))
  readonly upload = injectMutation(() => ({
    mutationFn: (file: File) =>
      this.#http.post<number>('/api/files', file, { observe: 'events', ...version.withProgress }),
    invalidates: [{ queryKey: ['files'] }],
  }))
}
