import { useLiveQuery } from '@tanstack/react-db'
import { useState } from 'react'
import { flushSync } from 'react-dom'
import { basket, client, session } from './api'

export function Account() {
  const [user, setUser] = useState('')

  function logIn(name: string) {
    session.user = name
    setUser(name)
  }

  function logOut() {
    flushSync(() => logIn(''))
    client.clear()
  }

  return user ? (
    <>
      <Basket />
      <button onClick={logOut}>Log out</button>
    </>
  ) : (
    ['ada', 'bo'].map((name) => (
      <button key={name} onClick={() => logIn(name)}>
        Log in as {name}
      </button>
    ))
  )
}

function Basket() {
  const { data } = useLiveQuery(basket)
  return (
    <>
      <p id="basket">{data.map((fruit) => fruit.id).join(' ')}</p>
      <button onClick={() => basket.insert({ id: 'grapes' })}>Pick</button>
    </>
  )
}
