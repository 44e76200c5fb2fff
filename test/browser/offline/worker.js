// A service worker that does what Angular's does: it serves the application from its cache, and
// answers 504 for any other request that finds no network.
const SHELL = ['/app', '/script']

addEventListener('install', (event) => {
  event.waitUntil(caches.open('shell').then((cache) => cache.addAll(SHELL)))
})

addEventListener('fetch', (event) => {
  const { pathname } = new URL(event.request.url)
  event.respondWith(
    SHELL.includes(pathname)
      ? caches.match(pathname)
      : fetch(event.request).catch(() => new Response(null, { status: 504 })),
  )
})
