import { createSignal, onSettled } from 'solid-js'
import { chosenCode } from '../shared/route.js'
import { CountryDetail } from './country-detail.js'
import { CountryList } from './country-list.js'
import { Live } from './live.js'
import { Notes } from './notes.js'

export function Atlas() {
  const [code, setCode] = createSignal(chosenCode())

  onSettled(() => {
    const followRoute = () => setCode(chosenCode())
    addEventListener('hashchange', followRoute)
    return () => removeEventListener('hashchange', followRoute)
  })

  return (
    <>
      <CountryList chosen={code()} />
      <CountryDetail code={code()} />
      <Notes code={code()} />
      <Live />
    </>
  )
}
