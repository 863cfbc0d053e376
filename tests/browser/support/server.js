// A static server on loopback. It serves from a sub-path, as GitHub Pages does.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const BASE = "/courses/mpnl/";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * @typedef {object} Site
 * @property {string} url The address of the folder.
 * @property {string} folder What is served. Setting it publishes another build.
 * @property {() => void} close
 */

/**
 * @param {string} folder
 * @returns {Promise<Site>}
 */
export async function serve(folder) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", site.url);
    const file = pathname.slice(BASE.length) || "index.html";
    const body = pathname.startsWith(BASE) && (await readFile(join(site.folder, file)).catch(() => false));
    if (typeof body === "boolean") response.writeHead(404).end();
    else response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const site = { url: `http://127.0.0.1:${port}${BASE}`, folder, close: () => server.close().closeAllConnections() };
  return site;
}
