// A static server on loopback. As GitHub Pages does, it serves from a sub-path, has Jekyll's filter, and lets
// browsers cache everything for ten minutes.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { lookup } from "mrmime";

const BASE = "/courses/mpnl/";

/** Jekyll leaves out a file or folder whose name starts or ends thus. */
const NOT_FOR_JEKYLL = /(^|\/)([_.#]|(node_modules|vendor)\/)|~$/;

/**
 * @typedef {object} Site
 * @property {string} url The address of the folder.
 * @property {string} folder What is served. Setting it publishes another build.
 * @property {boolean} isCached Whether browsers may cache its files.
 * @property {string} [evicted] The name of a file that is never cached, as if the browser had dropped it.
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
    const isPublished = pathname.startsWith(BASE) && (!NOT_FOR_JEKYLL.test(file) || existsSync(join(site.folder, ".nojekyll")));
    const body = isPublished && (await readFile(join(site.folder, file)).catch(() => false));
    const caching = site.isCached && !file.endsWith(`/${site.evicted}`) ? "max-age=600" : "no-store";
    if (typeof body === "boolean") response.writeHead(404).end();
    else response.writeHead(200, { "content-type": lookup(file) ?? "text/plain", "cache-control": caching }).end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {Site} */
  const site = { url: `http://127.0.0.1:${port}${BASE}`, folder, isCached: true, close: () => server.close().closeAllConnections() };
  return site;
}
