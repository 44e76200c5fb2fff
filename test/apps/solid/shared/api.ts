// A server function. It passes each request on to the API that the test runs.
export interface Todo {
  id: number
  title: string
}

export async function call<T>(path: string, body?: object): Promise<T> {
  'use server'
  const init = body && { method: 'POST', body: JSON.stringify(body) }
  const response = await fetch(`${process.env.API_URL}/${path}`, init)
  if (!response.ok) throw new Error(`${path} failed`)
  return response.json()
}
