// Keeps the page working offline. `cargo xtask dist` fills in the release and its files.
const RELEASE = "__RELEASE__";
/** @type {string[]} */
const FILES = JSON.parse(`__FILES__`);
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** A host that has not answered after so many milliseconds is taken to be down. */
const PATIENCE = 4000;

// Several copies of the site may share one origin, and so one set of caches.
const PREFIX = `magic-tsp ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(keep(event.data).catch(() => {})));
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method === "GET" && url.startsWith(worker.registration.scope)) {
    const path = url.slice(worker.registration.scope.length).replace(/[?#].*/, "");
    event.respondWith(respond(event, path));
  }
});

async function install() {
  await Promise.all(FILES.map((file) => keep(`${RELEASE}/${file}`)));
  await (await caches.open(CACHE)).add(new Request("./", { cache: "no-cache" }));
  await worker.skipWaiting();
}

/**
 * A release's files never change, so whatever the page has already downloaded will do.
 * @param {string} address
 */
async function keep(address) {
  const cache = await caches.open(CACHE);
  if (!(await cache.match(address)))
    await cache.add(new Request(address, { cache: "force-cache" }));
}

// The previous release stays, for tabs that still run it.
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {FetchEvent} event
 * @param {string} path
 */
async function respond(event, path) {
  const { request } = event;
  if (path.startsWith("release-")) {
    return (await caches.match(request).catch(() => null)) ?? download(event);
  }
  // Only `install` stores the page, so the stored one always has its files beside it.
  const isPage = path === "" || path === "index.html";
  const online = isPage ? fetch(request, { cache: "no-cache" }) : download(event);
  const stored = caches.match(isPage ? "./" : request, { cacheName: CACHE }).catch(() => {});
  const hang = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const answer = await Promise.race([whole(online).catch(() => {}), hang]);
  return answer ?? (await stored) ?? online;
}

/**
 * The response once all of it has arrived, unless it says that the host is in trouble.
 * @param {Promise<Response>} coming
 */
async function whole(coming) {
  const response = await coming;
  if (response.status >= 500 || response.status === 429) return undefined;
  await response.clone().arrayBuffer();
  return response;
}

/** @param {FetchEvent} event */
async function download(event) {
  const response = await fetch(event.request);
  if (response.ok) {
    const copy = response.clone();
    const stored = caches.open(CACHE).then((cache) => cache.put(event.request, copy));
    // Full storage costs only the offline copy.
    event.waitUntil(stored.catch(() => {}));
  }
  return response;
}
