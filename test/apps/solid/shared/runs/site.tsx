// The site that random runs go through. It reads its data by whatever `Source` it is given.
import { createSignal, For, Show } from 'solid-js'
import { Errored, Loading } from '../../flavour.js'

/** Gives an accessor of the text for a key: the key itself, or "<key> failed". */
export type Read = (key: () => string | undefined, throws?: true) => () => string | undefined

export interface PageProps {
  params: Record<string, string | undefined>
}

export function createSite(read: Read) {
  const [tab, setTab] = createSignal('x')

  function Layout(props: { children?: unknown }) {
    const me = read(() => `me-${tab()}`)
    return (
      <div>
        <Loading>
          <p>{me()}</p>
        </Loading>
        <Loading>{props.children as never}</Loading>
      </div>
    )
  }

  /** Its second key waits for the answer to its first. */
  function User(props: PageProps) {
    const user = read(() => `user-${props.params.id}`)
    const posts = read(() => user() && `${user()!.split(' ')[0]}-${tab()}`)
    return (
      <section>
        <p>{user()}</p>
        <Show when={user()}>
          <p>{posts()}</p>
        </Show>
      </section>
    )
  }

  /** It has boundaries of its own, below the hook. */
  function Post(props: PageProps) {
    const post = read(() => `post-${props.params.id}`, true)
    return (
      <section>
        <Errored>
          <Loading>
            <p>{post()}</p>
          </Loading>
        </Errored>
      </section>
    )
  }

  function Row(props: { id: string }) {
    const user = read(() => `user-${props.id}`)
    return <p>{user()}</p>
  }

  const routes = [
    { path: '/', component: () => <p>home</p> },
    { path: '/users', component: () => <For each={['1', '2']}>{(id) => <Row id={id} />}</For> },
    { path: '/users/:id', component: User },
    { path: '/posts/:id', component: Post },
  ]
  return { Layout, routes, setTab }
}

/** What the site shows at rest, but for the word "failed". */
export function textsAt(path: string, tab: string): string[] {
  const [, section, id] = path.split('/')
  if (!section) return [`me-${tab}`, 'home']
  if (!id) return [`me-${tab}`, 'user-1', 'user-2']
  if (section === 'posts') return [`me-${tab}`, `post-${id}`]
  return [`me-${tab}`, `user-${id}`, `user-${id}-${tab}`]
}
