// The service worker: keeps one whole build, so that the page works offline. The build fills in VERSION and FILES.
const VERSION = "%VERSION%";
const FILES = "%FILES%".split(" ");

/** How long the network has to deliver the page before the stored one is shown. */
const PATIENCE_MS = 3000;
/** The statuses with which a server, a proxy or a network asks for a login. */
const LOGIN_STATUSES = [401, 403, 407, 511];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `mpnl ${worker.registration.scope} `;

/** Fails rather than store a login form, or another build's page, in the place of a file. */
async function store() {
  const page = await fetch("./", { cache: "reload", redirect: "error" });
  if (!page.ok || !(await page.clone().text()).includes(VERSION)) throw new Error("the server did not send this build's page");
  const cache = await caches.open(prefix + VERSION);
  await cache.addAll(FILES.map((file) => new Request(file, { redirect: "error" })));
  // The page goes in last, and so marks the build as whole.
  await cache.put("./", page);
  await worker.skipWaiting();
}

/** @param {string} cacheName */
const storedPage = (cacheName) => caches.match("./", { cacheName, ignoreVary: true }).catch(() => undefined);

/** Keeps the whole build before this one, from which a page that is still loading may take its files. */
async function dropOldBuilds() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + VERSION);
  const pages = await Promise.all(others.map(storedPage));
  const previous = others.filter((_, index) => pages[index]).pop();
  await Promise.all(others.filter((name) => name !== previous).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The server's answer if the user should see it: the whole page, a redirect (whose status reads 0), or a call to log in.
 * @param {Promise<Response>} fetching
 */
async function usable(fetching) {
  const response = await fetching;
  // A bad network can also stall or break after the headers.
  if (response.ok) await response.clone().arrayBuffer();
  return response.status < 400 || LOGIN_STATUSES.includes(response.status) ? response : undefined;
}

/**
 * The page comes from the network if it can, and past the HTTP cache, so that an update shows at once.
 * @param {Request} request
 */
async function page(request) {
  const fetching = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([usable(fetching).catch(() => undefined), late]);
  return fresh ?? (await storedPage(prefix + VERSION)) ?? fetching;
}

/**
 * Assets never change under their name.
 * @param {Request} request
 */
async function asset(request) {
  return (await caches.match(request, { ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
}

/** @param {string} address */
const isThePage = (address) => ["./", "index.html"].some((name) => new URL(name, location.href).pathname === new URL(address).pathname);

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldBuilds()));
worker.addEventListener("fetch", (event) => {
  // Forms and other pages, such as those of a login, are left to the browser.
  const { request } = event;
  if (request.method !== "GET") return;
  // So is boot.js's question whether the server has a newer page.
  if (request.mode !== "navigate" && isThePage(request.url)) return;
  if (request.mode !== "navigate") event.respondWith(asset(request));
  else if (isThePage(request.url)) event.respondWith(page(request));
});
