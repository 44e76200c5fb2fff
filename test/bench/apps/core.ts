import { effect, signal } from '@preact/signals-core'
import { createMutation, createQuery, QueryClient } from 'sigquery'
import { churn, noteOptions, saveOptions, userOptions } from './churn.js'
import { range, type Stage } from './stage.js'

function start(host: HTMLElement): Stage {
  const client = new QueryClient()
  const first = signal(0)
  let unmounts: (() => void)[] = []

  function mountNote(index: number) {
    const user = createQuery(client, userOptions)
    const note = createQuery(client, () => noteOptions(first.value + index))
    const save = createMutation(client, saveOptions)
    const button = host.appendChild(document.createElement('button'))
    button.onclick = () => save.mutate(first.value + index)
    return effect(() => {
      button.textContent = `${user.data.value} ${note.data.value}`
      button.disabled = save.isPending.value
    })
  }

  return {
    client,
    setFirst: (id) => (first.value = id),
    setCount(count) {
      for (const unmount of unmounts) unmount()
      host.replaceChildren()
      unmounts = range(count).map(mountNote)
    },
  }
}

Object.assign(globalThis, { churn: () => churn(start) })
