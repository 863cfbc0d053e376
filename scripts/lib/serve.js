// Serves the site on this machine, rebuilds what an edit touches, and reloads the page. Takes the port and the Cargo profile.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { lookup } from "mrmime";
import { rebuildOnChange } from "./rebuild.js";
import { siteFiles } from "./site.js";

const HOST = "127.0.0.1";
const [port, profile = "quick"] = process.argv.slice(2);
const RELOADER = '<script>new EventSource("changes").onmessage = () => location.reload();</script>';

/** @type {import("./site.js").Files} */
let site = new Map();
/** @type {Set<import("node:http").ServerResponse>} */
const openPages = new Set();

const server = createServer((request, response) => {
  const name = (request.url ?? "").replace(/^\/|\?.*/g, "") || "index.html";
  if (name === "changes") {
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    openPages.add(response.on("close", () => openPages.delete(response)));
  } else if (site.has(name)) {
    response.writeHead(200, { "content-type": lookup(name) ?? "text/plain", "cache-control": "no-cache" }).end(site.get(name));
  } else {
    response.writeHead(404).end(site.size ? "Not found." : "The playground is still being built.");
  }
});

async function compile() {
  const [status] = await once(spawn("scripts/lib/build-module.sh", [profile], { stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error("the module does not compile");
}

async function publish() {
  const template = readFileSync("index.html", "utf8").replace("</body>", `${RELOADER}</body>`);
  site = await siteFiles(`target/module/${profile}`, template);
  for (const page of openPages) page.write("data: rebuilt\n\n");
}

try {
  // The port is taken first, so that a busy one is told at once and not after the build.
  await once(server.listen(Number(port), HOST), "listening");
} catch (error) {
  console.error(`error: cannot serve on port ${port} (${String(error)}). Choose another with --port.`);
  process.exit(1);
}

const sources = { module: ["src", "vendor", "Cargo.toml", "Cargo.lock"], site: ["www", "index.html", "docs/glossary.md"] };
await rebuildOnChange(".", sources, { compile, publish }).catch((error) => {
  console.error(`error: ${error.message}`);
  process.exit(1);
});
console.log(`\nThe playground is at http://${HOST}:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`);
