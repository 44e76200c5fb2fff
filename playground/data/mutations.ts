// What the atlas writes. `optimistic` shows an edit at once, and there is no rollback to write: the
// edit is a layer over the server's data, and a failure takes that one layer away.
import { mutationOptions } from 'sigquery'
import type { Note } from '../api/types.js'
import { api } from './api.js'
import { favouritesQuery, notesQuery } from './queries.js'

const favourites = favouritesQuery().queryKey
const notes = notesQuery().queryKey

export const setFavouriteMutation = () =>
  mutationOptions({
    mutationKey: ['set favourite'],
    mutationFn: ({ code, favourite }: { code: string; favourite: boolean }, { idempotencyKey }) =>
      api.setFavourite(code, favourite, idempotencyKey),
    optimistic: ({ code, favourite }, layer) =>
      layer.setQueryData(favourites, (codes = []) => {
        const others = codes.filter((other) => other !== code)
        return favourite ? [...others, code].sort() : others
      }),
    invalidates: [{ queryKey: favourites }],
  })

export const addNoteMutation = () =>
  mutationOptions({
    mutationKey: ['add note'],
    mutationFn: (note: Note, { idempotencyKey }) => api.addNote(note, idempotencyKey),
    // A refetch may bring the note before the mutation has its answer.
    optimistic: (note, layer) =>
      layer.setQueryData(notes, (all = []) => [...all.filter(({ id }) => id !== note.id), note]),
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
