// The service worker: the network first, and a whole copy of one build for when there is none.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several deployments may share an origin.
const prefix = `cpedf ${worker.registration.scope} `;
const cacheName = prefix + new URLSearchParams(location.search).get("build");
const workerFiles = ["loader.js", "solver.js", "solver_bg.wasm", "files.js", "files_bg.wasm"];

/** @param {string} path @returns {Request} */
const fresh = (path) => new Request(path, { cache: "no-cache" });

/** @returns {Promise<void>} */
async function copySite() {
  const page = await (await fetch(fresh("index.html"))).text();
  /** @type {{id: string}[]} */
  const lessons = await (await fetch(fresh("lessons/index.json"))).json();
  const paths = [
    "index.html",
    ...Array.from(page.matchAll(/<link[^>]* href="?([^" >]+)/g), (match) => match[1]),
    ...workerFiles,
    ...["index", ...lessons.map((lesson) => lesson.id)].map((name) => `lessons/${name}.json`),
  ];
  await (await caches.open(cacheName)).addAll([...new Set(paths)].map(fresh));
  await worker.skipWaiting();
}

/** @returns {Promise<void>} */
async function dropOtherBuilds() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request @returns {Promise<Response>} */
async function respond(request) {
  try {
    return await fetch(new Request(request, { cache: "no-cache" }));
  } catch {
    const copy = await caches.match(request.mode === "navigate" ? "index.html" : request.url, { cacheName, ignoreVary: true });
    // A browser refuses to navigate to a response that was redirected, as index.html is on some hosts.
    return copy ? new Response(copy.body, copy) : Response.error();
  }
}

worker.addEventListener("install", (event) => event.waitUntil(copySite()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherBuilds()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(worker.registration.scope)) {
    event.respondWith(respond(event.request));
  }
});
