// What the atlas writes. `optimistic` shows an edit at once, and there is no rollback to write: the
// edit is a layer over the server's data, and a failure takes that one layer away.
import { mutationOptions } from 'sigquery'
import { replaceId } from 'sigquery/offline'
import type { Note } from '../api/types.js'
import { api } from './api.js'
import { Country } from './kinds.js'
import { notesQuery } from './queries.js'

const notes = notesQuery().queryKey

export const setFavouriteMutation = () =>
  mutationOptions({
    mutationKey: ['set favourite'],
    mutationFn: ({ code, favourite }: { code: string; favourite: boolean }, { idempotencyKey }) =>
      api.setFavourite(code, favourite, idempotencyKey),
    // One edit of the row shows in every list, search and detail, and nothing has to be refetched.
    optimistic: ({ code, favourite }, layer) => Country.set(layer, code, { favourite }),
    entities: Country,
  })

export const addNoteMutation = () =>
  mutationOptions({
    mutationKey: ['add note'],
    mutationFn: ({ code, text }: Note, { idempotencyKey }) =>
      api.addNote(code, text, idempotencyKey),
    optimistic: (draft, layer) => layer.setQueryData(notes, (all = []) => [...all, draft]),
    // The server chooses the id. Edits that were made to the draft meanwhile now get it too.
    onSuccess: (note, draft, _, context) => replaceId(context, draft.id, note.id),
    invalidates: [{ queryKey: notes }],
  })

export const rewordNoteMutation = () =>
  mutationOptions({
    mutationKey: ['reword note'],
    mutationFn: ({ id, text }: Note, { idempotencyKey }) =>
      api.rewordNote(id, text, idempotencyKey),
    optimistic: (note, layer) =>
      layer.setQueryData(notes, (all) => all?.map((old) => (old.id === note.id ? note : old))),
    invalidates: [{ queryKey: notes }],
  })

export const removeNoteMutation = () =>
  mutationOptions({
    mutationKey: ['remove note'],
    mutationFn: (note: Note, { idempotencyKey }) => api.removeNote(note.id, idempotencyKey),
    optimistic: (note, layer) =>
      layer.setQueryData(notes, (all) => all?.filter(({ id }) => id !== note.id)),
    invalidates: [{ queryKey: notes }],
  })
