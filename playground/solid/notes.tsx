import { useMutation, useMutationState, useQuery } from 'sigquery/solid'
import { For, Loading } from 'solid-js'
import type { Note } from '../api/types.js'
import { addNoteMutation, removeNoteMutation } from '../data/mutations.js'
import { notesQuery } from '../data/queries.js'
import { selectNotes } from '../data/selectors.js'
import { describeEdits } from '../shared/wording.js'
import { Problem } from './status.js'

export function Notes(props: { code: string }) {
  const allNotes = useQuery(notesQuery)
  const notes = allNotes.select((notes) => selectNotes(notes, props.code))
  const addNote = useMutation(addNoteMutation)
  const removeNote = useMutation(removeNoteMutation)
  const edits = useMutationState()
  let box!: HTMLInputElement

  function add(event: SubmitEvent) {
    event.preventDefault()
    const text = box.value.trim()
    if (text) addNote.mutate({ id: crypto.randomUUID(), code: props.code, text })
    box.value = ''
  }

  function remove(note: Note) {
    removeNote.mutate(note)
    box.focus()
  }

  return (
    <div class="block notes">
      <div class="bar">
        <h3>Notes</h3>
        <span role="status" data-part="edits">
          {describeEdits(edits())}
        </span>
      </div>
      <div data-part="notes">
        <Problem query={allNotes} />
        <ul aria-busy={allNotes.isPending ? 'true' : 'false'}>
          <Loading>
            <For each={notes()}>
              {(note) => (
                <li>
                  <span>{note.text}</span>
                  <button
                    class="remove"
                    aria-label={`Remove ${note.text}`}
                    onClick={() => remove(note)}
                  />
                </li>
              )}
            </For>
          </Loading>
        </ul>
      </div>
      <form onSubmit={add}>
        <input
          ref={(element) => (box = element)}
          aria-label="New note"
          placeholder="Write a note"
          maxlength="500"
        />
        <button>Add</button>
      </form>
    </div>
  )
}
