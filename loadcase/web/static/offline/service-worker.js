// Keeps the whole site for use without a network. The export puts VERSION and FILES in front of this.
// A new version takes over once every tab of the old one is closed, so that no page mixes the two.

const FAMILY = `loadcase ${registration.scope} `;
const CACHE = FAMILY + VERSION;

async function keepAll() {
  const cache = await caches.open(CACHE);
  await Promise.all(
    FILES.map(async (file) => {
      const response = await fetch(file, { cache: "no-cache" });
      if (!response.ok) throw new Error(`${file} is missing`);
      // Made anew, since some hosts redirect index.html, and a page cannot be answered with what was redirected.
      await cache.put(file, new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") } }));
    }),
  );
}

async function takeOver() {
  for (const name of await caches.keys()) if (name.startsWith(FAMILY) && name !== CACHE) await caches.delete(name);
  await clients.claim();
}

async function answer(request) {
  const file = request.url.split(/[?#]/)[0] === registration.scope ? "index.html" : request;
  return (await caches.match(file, { cacheName: CACHE, ignoreSearch: true })) ?? fetch(request);
}

addEventListener("install", (event) => event.waitUntil(keepAll()));
addEventListener("activate", (event) => event.waitUntil(takeOver()));
addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
