import { HttpError } from './http.js'
import type { AppliedEdit, Edit, Note } from './types.js'

/** The favourites and notes, and the log of the edits that made them. */
export class Notebook {
  readonly favourites = new Set<string>()
  readonly notes = new Map<string, Note>()
  readonly edits: AppliedEdit[] = []
  readonly #editsByKey = new Map<string, string>()

  /** Applies an edit, unless one with this key was applied already. */
  apply(edit: Edit, idempotencyKey: string | null) {
    const fingerprint = JSON.stringify(edit)
    const earlier = idempotencyKey === null ? undefined : this.#editsByKey.get(idempotencyKey)
    if (earlier === fingerprint) return
    if (earlier) throw new HttpError(422, 'This Idempotency-Key was used for a different edit.')

    this.#change(edit)
    this.edits.push({ ...edit, idempotencyKey })
    if (idempotencyKey !== null) this.#editsByKey.set(idempotencyKey, fingerprint)
  }

  #change(edit: Edit) {
    switch (edit.type) {
      case 'favourite':
        if (edit.favourite) this.favourites.add(edit.code)
        else this.favourites.delete(edit.code)
        break
      case 'add-note':
        if (this.notes.has(edit.note.id)) {
          throw new HttpError(409, `A note with the id "${edit.note.id}" exists already.`)
        }
        this.notes.set(edit.note.id, edit.note)
        break
      case 'reword-note': {
        const note = this.notes.get(edit.id)
        if (!note) throw new HttpError(404, `No note has the id "${edit.id}".`)
        this.notes.set(edit.id, { ...note, text: edit.text })
        break
      }
      case 'remove-note':
        // Two tabs may remove the same note, and both have got what they wanted.
        this.notes.delete(edit.id)
    }
  }
}
