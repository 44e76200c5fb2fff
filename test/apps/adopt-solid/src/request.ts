export async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(new URLSearchParams(location.search).get('api') + path, init)
  const body = await response.json()
  if (!response.ok) throw body
  return body
}
