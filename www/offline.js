// The service worker: keeps one whole build, so that the page works offline. The build fills in the two constants.
const VERSION = "%VERSION%";
const FILES = "%FILES%".split(" ");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `mpnl ${worker.registration.scope} `;

async function store() {
  const cache = await caches.open(prefix + VERSION);
  await cache.addAll(["./", ...FILES].map((file) => new Request(file, { cache: file === "./" ? "reload" : "default" })));
  await worker.skipWaiting();
}

/** Keeps the build before this one, from which a page that is still open may start a worker. */
async function dropOldBuilds() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + VERSION);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The page comes from the network if it can, so that an update shows at once. Assets never change under their name.
 * @param {Request} request
 */
async function respond(request) {
  if (request.mode !== "navigate") return (await caches.match(request)) ?? fetch(request);
  const fresh = await fetch(request).catch(() => Response.error());
  const isThePage = ["./", "index.html"].some((name) => new URL(name, location.href).pathname === new URL(request.url).pathname);
  if (fresh.ok || !isThePage) return fresh;
  return (await caches.match("./", { cacheName: prefix + VERSION })) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldBuilds()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
