// The service worker: the network first, and a whole copy of one build for when it fails or stalls.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several deployments may share an origin.
const prefix = `cpedf ${worker.registration.scope} `;
const cacheName = prefix + new URLSearchParams(location.search).get("build");
const workerFiles = ["loader.js", "solver.js", "solver_bg.wasm", "files.js", "files_bg.wasm"];
const lessonIndex = "lessons/index.json";
const patienceMs = 2500;
const distrustMs = 60_000;
let distrustUntil = 0;

/** @param {string} path @returns {Request} */
const fresh = (path) => new Request(path, { cache: "no-cache" });

/** @returns {Promise<void>} */
async function copySite() {
  const page = await (await fetch(fresh("index.html"))).text();
  const linked = Array.from(page.matchAll(/<link[^>]* href="?([^" >]+)/g), (match) => match[1]);
  await (await caches.open(cacheName)).addAll([...new Set(["index.html", ...linked, ...workerFiles])].map(fresh));
  await copyLessons();
  await worker.skipWaiting();
}

/**
 * Lessons are added and changed with no new build, so every visit copies them again.
 * One that is missing or broken keeps nothing else from being copied.
 * @returns {Promise<void>}
 */
async function copyLessons() {
  const cache = await caches.open(cacheName);
  try {
    await cache.add(fresh(lessonIndex));
    /** @type {{id: string}[]} */
    const lessons = await (await cache.match(lessonIndex))?.json();
    await Promise.allSettled(lessons.map((lesson) => cache.add(fresh(`lessons/${lesson.id}.json`))));
  } catch {
    // With no network, the copy stays as it is. The page itself reports a broken index.
  }
}

/** @returns {Promise<void>} */
async function dropOtherBuilds() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request @returns {Promise<Response | undefined>} */
async function copyOf(request) {
  const path = request.mode === "navigate" ? "index.html" : request.url;
  const copy = await caches.match(path, { cacheName, ignoreSearch: true, ignoreVary: true });
  // A browser refuses to navigate to a response that was redirected, as index.html is on some hosts.
  return copy && new Response(copy.body, copy);
}

/**
 * The server's answer, unless it fails or is slow and there is a copy.
 * @param {Request} request @returns {Promise<Response>}
 */
async function respond(request) {
  const copy = await copyOf(request);
  // A page that came from the copy takes its files from there too, and does not wait again for each of them.
  if (copy && request.mode !== "navigate" && Date.now() < distrustUntil) return copy;
  const answer = fetch(new Request(request, { cache: "no-cache" })).catch(() => Response.error());
  if (!copy) return answer;
  const timeout = new Promise((giveUp) => setTimeout(giveUp, patienceMs)).then(() => Response.error());
  const response = await Promise.race([answer, timeout]);
  const hasFailed = response.type === "error" || response.status >= 500;
  distrustUntil = hasFailed ? Date.now() + distrustMs : 0;
  return hasFailed ? copy : response;
}

worker.addEventListener("install", (event) => event.waitUntil(copySite()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherBuilds()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(worker.registration.scope)) {
    const response = respond(event.request);
    event.respondWith(response);
    if (event.request.mode === "navigate" || event.request.url.endsWith(lessonIndex)) {
      event.waitUntil(response.then(copyLessons));
    }
  }
});
