import { Component, computed, input, signal } from '@angular/core'
import { injectMutation, injectMutationState, injectQuery } from 'sigquery/angular'
import type { Note } from '../api/types.js'
import { addNoteMutation, removeNoteMutation, rewordNoteMutation } from '../data/mutations.js'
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
        <!-- Not by id: a new note gets another when it is saved, and its row would lose the focus. -->
        @for (note of notes(); track $index) {
          <li>
            <span>{{ note.text }}</span>
            <button
              class="reword"
              [aria-label]="'Edit ' + note.text"
              (click)="edit(note, box)"
            ></button>
            <button
              class="remove"
              [aria-label]="'Remove ' + note.text"
              (click)="removeNote.mutate(note); box.focus()"
            ></button>
          </li>
        }
      </ul>
    </div>
    <form (submit)="$event.preventDefault(); save(box)">
      <input
        #box
        [aria-label]="editing() ? 'Edited note' : 'New note'"
        placeholder="Write a note"
        maxlength="500"
      />
      <button>{{ editing() ? 'Save' : 'Add' }}</button>
    </form>
  `,
})
export class Notes {
  readonly code = input.required<string>()

  protected readonly allNotes = injectQuery(notesQuery)
  protected readonly notes = this.allNotes.select((notes) => selectNotes(notes, this.code()))
  protected readonly addNote = injectMutation(addNoteMutation)
  protected readonly rewordNote = injectMutation(rewordNoteMutation)
  protected readonly removeNote = injectMutation(removeNoteMutation)
  private readonly chosen = signal<Note | undefined>(undefined)
  protected readonly editing = computed(() => this.chosen()?.code === this.code())

  private readonly edits = injectMutationState()
  protected readonly progress = computed(() => describeEdits(this.edits()))

  protected edit(note: Note, box: HTMLInputElement) {
    this.chosen.set(note)
    box.value = note.text
    box.focus()
  }

  protected save(box: HTMLInputElement) {
    const text = box.value.trim()
    if (text && this.editing()) this.rewordNote.mutate({ ...this.chosen()!, text })
    else if (text) this.addNote.mutate({ id: crypto.randomUUID(), code: this.code(), text })
    this.chosen.set(undefined)
    box.value = ''
  }
}
