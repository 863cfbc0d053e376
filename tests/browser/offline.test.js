// The service worker behind a login and on a bad network. It serves a two-file site, from a server that misbehaves to order.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { launchChromium } from "./support/browsers.js";

/** @typedef {(request: import("node:http").IncomingMessage, response: import("node:http").ServerResponse) => unknown} Handler */

const HTML = { "content-type": "text/html" };
const SCRIPT = { "content-type": "text/javascript" };
const LOGIN = "<title>login</title>";
const source = readFileSync("www/offline.js", "utf8");
const browser = await launchChromium();
after(() => browser.close());

/**
 * Serves one build, whose script sets the title to its version.
 * @param {string} version
 * @param {boolean} patient The worker then never tires of the network, so a loaded machine cannot change the outcome.
 * @returns {Handler}
 */
function build(version, patient = true) {
  const script = `assets-${version}/boot.js`;
  const worker = source.replace("%VERSION%", version).replace("%FILES%", script);
  /** @type {Record<string, [object, string]>} */
  const files = {
    "/site/": [HTML, `<script type="module" src="${script}"></script>`],
    "/site/login": [HTML, LOGIN],
    "/site/offline.js": [SCRIPT, patient ? worker.replace(/PATIENCE_MS = \d+/, "PATIENCE_MS = 1e9") : worker],
    [`/site/${script}`]: [SCRIPT, `document.title = "${version}";`],
  };
  return (request, response) => {
    const [headers, body] = files[request.url ?? ""] ?? [];
    response.writeHead(body ? 200 : 404, { ...headers, "cache-control": "no-store", vary: "Origin" }).end(body);
  };
}

/**
 * Answers one address in one way, and the others in another.
 * @type {(path: string, special: Handler, others: Handler) => Handler}
 */
const except = (path, special, others) => (request, response) => (request.url === path ? special : others)(request, response);

/** @type {Handler} */
const toLogin = (_, response) => response.writeHead(302, { location: "/site/login" }).end();
/** @type {Handler} */
const hangUp = (request) => request.socket.destroy();
/** @type {(code: number) => Handler} */
const status = (code) => (_, response) => response.writeHead(code, HTML).end(`<title>status ${code}</title>`);

/**
 * A browser that has stored build v1.
 * @param {import("node:test").TestContext} context
 */
async function visited(context, patient = true) {
  let handler = build("v1", patient);
  const server = createServer((request, response) => handler(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/site/`;
  const profile = await browser.newContext({ httpCredentials: { username: "student", password: "test" } });
  context.after(() => profile.close().finally(() => server.close().closeAllConnections()));
  profile.setDefaultTimeout(60_000);
  const page = await profile.newPage();
  await page.goto(url);
  await page.evaluate(() => navigator.serviceWorker.register("offline.js").then(() => {}));
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  return {
    page,
    url,
    /** The title that a visit shows when the server answers thus. */
    async titleWith(/** @type {Handler} */ next, path = "") {
      handler = next;
      await page.goto("about:blank");
      await page.goto(url + path);
      return page.title();
    },
    /** Has the browser look for an update, and gives the state in which the new worker ends. */
    updateWith(/** @type {Handler} */ next) {
      handler = next;
      return page.evaluate(async () => {
        const registration = await navigator.serviceWorker.ready;
        const outcome = new Promise((resolve) => {
          registration.onupdatefound = () => {
            const worker = registration.installing;
            worker?.addEventListener("statechange", () => /activated|redundant/.test(worker.state) && resolve(worker.state));
          };
        });
        await registration.update();
        return outcome;
      });
    },
    builds: async () => (await page.evaluate(() => caches.keys())).map((name) => name.split(" ").at(-1)),
  };
}

test("a redirect to a login is followed, and the site opens again after it", async (context) => {
  const { titleWith } = await visited(context);
  assert.equal(await titleWith(except("/site/", toLogin, build("v1"))), "login");
  assert.equal(await titleWith(build("v1")), "v1");
});

test("a call to log in is shown", async (context) => {
  const { titleWith } = await visited(context);
  for (const code of [401, 403, 511]) assert.equal(await titleWith(status(code)), `status ${code}`);
});

test("the browser gets to answer a request for a password", async (context) => {
  const { titleWith } = await visited(context);
  /** @type {Handler} */
  const guarded = (request, response) =>
    request.headers.authorization ? status(200)(request, response) : response.writeHead(401, { "www-authenticate": 'Basic realm="course"' }).end();
  assert.equal(await titleWith(except("/site/", guarded, build("v1"))), "status 200");
});

test("a form that is posted to the page gets the server's answer", async (context) => {
  const { page, url, titleWith } = await visited(context);
  /** @type {Handler} */
  const form = (_, response) => response.writeHead(200, HTML).end('<form method="post" action="./"><button>Log in</button></form>');
  await titleWith(except("/site/", status(400), except("/site/login", form, build("v1"))), "login");
  await page.getByRole("button").click();
  await page.waitForURL(url);
  assert.equal(await page.title(), "status 400");
});

test("a server that fails gives the stored page, but not in the place of another", async (context) => {
  const { titleWith } = await visited(context);
  for (const failure of [hangUp, status(404), status(500), status(503)]) assert.equal(await titleWith(failure), "v1");
  assert.equal(await titleWith(hangUp, "index.html?from=mail"), "v1");
  assert.equal(await titleWith(status(404), "notes.html"), "status 404");
});

test("a network that stalls, before the headers or after them, gives the stored page", async (context) => {
  const { titleWith } = await visited(context, false);
  assert.equal(await titleWith(except("/site/", () => {}, hangUp)), "v1");
  assert.equal(await titleWith(except("/site/", (_, response) => response.writeHead(200, HTML).write("<title>half"), hangUp)), "v1");
});

test("a page that breaks off gives the stored page", async (context) => {
  const { titleWith } = await visited(context);
  assert.equal(await titleWith((request, response) => response.writeHead(200, HTML).write("<title>half", () => hangUp(request, response))), "v1");
});

test("with its store emptied, the worker passes on what the server says", async (context) => {
  const { page, titleWith } = await visited(context);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  assert.equal(await titleWith(status(503)), "status 503");
  assert.equal(await titleWith(build("v1")), "v1");
});

test("an update that meets a login stores nothing of it, and costs no older build", async (context) => {
  const { titleWith, updateWith, builds } = await visited(context);
  assert.equal(await updateWith(except("/site/", toLogin, build("v2"))), "redundant");
  assert.equal(await updateWith(except("/site/", (_, response) => response.writeHead(200, HTML).end(LOGIN), build("v3"))), "redundant");
  assert.equal(await updateWith(except("/site/assets-v4/boot.js", toLogin, build("v4"))), "redundant");
  assert.equal(await titleWith(hangUp), "v1");

  assert.equal(await updateWith(build("v5")), "activated");
  assert.deepEqual(await builds(), ["v1", "v5"]);
  assert.equal(await updateWith(build("v6")), "activated");
  assert.deepEqual(await builds(), ["v5", "v6"]);
  assert.equal(await titleWith(hangUp), "v6");
});
