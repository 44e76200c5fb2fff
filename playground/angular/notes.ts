import { Component, computed, input } from '@angular/core'
import { injectMutation, injectMutationState, injectQuery } from 'sigquery/angular'
import { addNoteMutation, removeNoteMutation } from '../data/mutations.js'
import { notesQuery } from '../data/queries.js'
import { selectNotes } from '../data/selectors.js'
import { describeEdits } from '../shared/wording.js'
import { Problem } from './status.js'

@Component({
  selector: 'atlas-notes',
  imports: [Problem],
  host: { class: 'block notes' },
  template: `
    <div class="bar">
      <h3>Notes</h3>
      <span role="status" data-part="edits">{{ progress() }}</span>
    </div>
    <div data-part="notes">
      <atlas-problem [query]="allNotes" />
      <ul [aria-busy]="allNotes.isPending()">
        @for (note of notes(); track note.id) {
          <li>
            <span>{{ note.text }}</span>
            <button
              class="remove"
              [aria-label]="'Remove ' + note.text"
              (click)="removeNote.mutate(note); box.focus()"
            ></button>
          </li>
        }
      </ul>
    </div>
    <form (submit)="$event.preventDefault(); add(box)">
      <input #box aria-label="New note" placeholder="Write a note" maxlength="500" />
      <button>Add</button>
    </form>
  `,
})
export class Notes {
  readonly code = input.required<string>()

  protected readonly allNotes = injectQuery(notesQuery)
  protected readonly notes = this.allNotes.select((notes) => selectNotes(notes, this.code()))
  protected readonly addNote = injectMutation(addNoteMutation)
  protected readonly removeNote = injectMutation(removeNoteMutation)

  private readonly edits = injectMutationState()
  protected readonly progress = computed(() => describeEdits(this.edits()))

  protected add(box: HTMLInputElement) {
    const text = box.value.trim()
    if (text) this.addNote.mutate({ id: crypto.randomUUID(), code: this.code(), text })
    box.value = ''
  }
}
