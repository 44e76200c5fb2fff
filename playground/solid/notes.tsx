import { useMutation, useMutationState, useQuery } from 'sigquery/solid'
import { createSignal, For, Loading } from 'solid-js'
import type { Note } from '../api/types.js'
import { addNoteMutation, removeNoteMutation, rewordNoteMutation } from '../data/mutations.js'
import { notesQuery } from '../data/queries.js'
import { selectNotes } from '../data/selectors.js'
import { describeEdits } from '../shared/wording.js'
import { Problem } from './status.js'

export function Notes(props: { code: string }) {
  const allNotes = useQuery(notesQuery)
  const notes = allNotes.select((notes) => selectNotes(notes, props.code))
  const addNote = useMutation(addNoteMutation)
  const rewordNote = useMutation(rewordNoteMutation)
  const removeNote = useMutation(removeNoteMutation)
  const edits = useMutationState()
  const [chosen, setChosen] = createSignal<Note>()
  const editing = () => chosen()?.code === props.code
  let box!: HTMLInputElement

  function edit(note: Note) {
    setChosen(note)
    box.value = note.text
    box.focus()
  }

  function save(event: SubmitEvent) {
    event.preventDefault()
    const text = box.value.trim()
    if (text && editing()) rewordNote.mutate({ ...chosen()!, text })
    else if (text) addNote.mutate({ id: crypto.randomUUID(), code: props.code, text })
    setChosen(undefined)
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
            {/* Not by note: a new one gets another id when it is saved, and its row would lose the focus. */}
            <For each={notes()} keyed={false}>
              {(note) => (
                <li>
                  <span>{note().text}</span>
                  <button
                    class="reword"
                    aria-label={`Edit ${note().text}`}
                    onClick={() => edit(note())}
                  />
                  <button
                    class="remove"
                    aria-label={`Remove ${note().text}`}
                    onClick={() => remove(note())}
                  />
                </li>
              )}
            </For>
          </Loading>
        </ul>
      </div>
      <form onSubmit={save}>
        <input
          ref={(element) => (box = element)}
          aria-label={editing() ? 'Edited note' : 'New note'}
          placeholder="Write a note"
          maxlength="500"
        />
        <button>{editing() ? 'Save' : 'Add'}</button>
      </form>
    </div>
  )
}
