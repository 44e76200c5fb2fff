// These take a whole query and read a few of its signals, so a fetch wakes them and not their parent.
import { Component, computed, input } from '@angular/core'
import type { CreateQueryResult } from 'sigquery/angular'
import { describeFetch, type SpinnerField } from '../shared/wording.js'

type Fields<Name extends keyof CreateQueryResult> = Pick<CreateQueryResult, Name>

@Component({
  selector: 'atlas-spinner',
  host: { class: 'spinner', 'data-part': 'spinner', '[attr.data-status]': 'query().fetchStatus()' },
  template: '{{ text() }}',
})
export class Spinner {
  readonly query = input.required<Fields<SpinnerField>>()

  protected readonly text = computed(() => {
    const query = this.query()
    return describeFetch({
      fetchStatus: query.fetchStatus(),
      failureCount: query.failureCount(),
      isError: query.isError(),
      isStale: query.isStale(),
    })
  })
}

@Component({
  selector: 'atlas-problem',
  template: `
    @if (query().error(); as error) {
      <p class="problem" role="alert">
        {{ error.message }}
        <button (click)="query().refetch()">Try again</button>
      </p>
    }
  `,
})
export class Problem {
  readonly query = input.required<Fields<'error' | 'refetch'>>()
}
