import { action, useNavigate, useParams } from '@solidjs/router'
import { For, Show, type ParentProps } from 'solid-js'
import { Errored, Loading, onReady, useMutation, useQuery, useQueryClient } from '../flavour.js'
import { call, type Todo } from './api.js'
import { textOptions, todosOptions } from './queries.js'

export function Layout(props: ParentProps) {
  const client = useQueryClient()
  const navigate = useNavigate()
  const me = useQuery(() => textOptions('me'))
  const logOut = useMutation(() => ({
    mutationFn: () => call('logout', {}),
    onSuccess() {
      client.clear()
      navigate('/')
    },
  }))
  onReady(() => document.documentElement.classList.add('hydrated'))
  return (
    <>
      <nav>
        <For each={['/', '/users/1', '/users/2', '/todos', '/report']}>
          {(path) => <a href={path}>{path}</a>}
        </For>
        <button onClick={() => logOut.mutate()}>Log out</button>
      </nav>
      <header>
        <Loading>
          <p>{me.data ?? 'nobody'}</p>
        </Loading>
      </header>
      <main>
        <Loading>{props.children}</Loading>
      </main>
    </>
  )
}

export const Home = () => <p>home</p>

/** The posts are read only once the user is there, so without the preload they would come later. */
export function User() {
  const params = useParams()
  const user = useQuery(() => textOptions(`user/${params.id}`))
  return (
    <article>
      <p>{user.data ?? user.status}</p>
      <Show when={user.data}>
        <Loading>
          <Posts id={params.id!} />
        </Loading>
      </Show>
    </article>
  )
}

function Posts(props: { id: string }) {
  const posts = useQuery(() => textOptions(`posts/${props.id}`))
  return <p>{posts.data}</p>
}

/** Its hooks stand above the boundaries, in either order, that their errors belong to. */
export function Report() {
  const [sales, costs, stock] = ['sales', 'costs', 'stock'].map((path) =>
    useQuery(() => ({ ...textOptions(path), throwOnError: true })),
  )
  return (
    <article>
      <p>report</p>
      <section>
        <Errored>
          <Loading>
            <p>{sales!.data}</p>
            <p>{costs!.data}</p>
          </Loading>
        </Errored>
      </section>
      <section>
        <Loading>
          <Errored>
            <p>{stock!.data}</p>
          </Errored>
        </Loading>
      </section>
    </article>
  )
}

export function Todos() {
  const todos = useQuery(() => todosOptions)
  return (
    <ul>
      <For each={todos.data}>{(todo) => <Row todo={todo} />}</For>
    </ul>
  )
}

/** The router's action knows nothing of the cache, so a mutation does the saving. */
export function Rename() {
  const todos = useQuery(() => todosOptions)
  const save = useMutation(() => ({
    mutationFn: (title: string) => call('save', { id: 1, title }),
    invalidates: [{ queryKey: todosOptions.queryKey }],
  }))
  const rename = action(async (form: FormData) => {
    await save.mutateAsync(String(form.get('title')))
  }, 'rename')
  return (
    <form action={rename} method="post">
      <input name="title" />
      <p>{save.status}</p>
      <p>{todos.data?.[0]?.title}</p>
    </form>
  )
}

function Row(props: { todo: Todo }) {
  const save = useMutation(() => ({
    mutationFn: (todo: Todo) => call('save', todo),
    optimistic: (saved, edit) =>
      edit.setQueryData(todosOptions.queryKey, (todos) =>
        todos?.map((todo) => (todo.id === saved.id ? saved : todo)),
      ),
    invalidates: [{ queryKey: todosOptions.queryKey }],
  }))
  return (
    <li>
      <p>{props.todo.title}</p>
      <input
        onKeyDown={({ key, currentTarget }) =>
          key === 'Enter' && save.mutate({ id: props.todo.id, title: currentTarget.value })
        }
      />
      <output>{save.status}</output>
    </li>
  )
}
