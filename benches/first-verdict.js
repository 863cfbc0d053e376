// The time from a first visit to the first verdict, and to a first proof, at 10 Mbit/s with gzip.
// Run: node benches/first-verdict.js dist ANOTHER_BUILD ...
import { once } from "node:events";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { lookup } from "mrmime";
import { launchChromium } from "../tests/browser/support/browsers.js";
import { median, printTable } from "./report.js";

const BYTES_A_MILLISECOND = 10_000_000 / 8 / 1000;
const PACKET_BYTES = 16_384;
const VISITS = 5;

/**
 * The server does the throttling, since Chromium's own does not reach workers. All downloads share one line.
 * @param {string} folder
 */
async function serveSlowly(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(folder, name)).isFile());
  const files = new Map(names.map((name) => [name, gzipSync(readFileSync(join(folder, name)))]));
  let freeAt = 0;
  const server = createServer(async (request, response) => {
    const name = request.url?.slice(1) || "index.html";
    const body = files.get(name);
    if (!body) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": lookup(name), "content-encoding": "gzip", "cache-control": "max-age=600" });
    for (let sent = 0; sent < body.length && !response.destroyed; sent += PACKET_BYTES) {
      const packet = body.subarray(sent, sent + PACKET_BYTES);
      freeAt = Math.max(freeAt, performance.now() - 2) + packet.length / BYTES_A_MILLISECOND;
      await sleep(freeAt - performance.now());
      response.write(packet);
    }
    response.end();
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}/`, bytes: [...files.values()].reduce((total, body) => total + body.length, 0) };
}

const browser = await launchChromium();

/** @type {(address: string, selector: string) => Promise<number>} */
async function secondsUntil(address, selector) {
  const page = await browser.newPage();
  await page.goto(address, { waitUntil: "commit" });
  const seen = await page.waitForFunction((selector) => document.querySelector(selector) && performance.now(), selector);
  const milliseconds = Number(await seen.jsonValue());
  await page.context().close();
  return milliseconds / 1000;
}

const builds = await Promise.all(
  process.argv.slice(2).map(async (folder) => ({ folder, ...(await serveSlowly(folder)), verdicts: /** @type {number[]} */ ([]), proofs: /** @type {number[]} */ ([]) })),
);
for (let visit = 0; visit < VISITS; visit++) {
  for (const { url, verdicts, proofs } of builds) {
    verdicts.push(await secondsUntil(url, "[data-verdict=sat]"));
    proofs.push(await secondsUntil(`${url}#f=${encodeURIComponent("<r>p & [r]!p")}`, "[data-proof=checked]"));
  }
}
await browser.close();
printTable(
  `A first visit at 10 Mbit/s, median of ${VISITS}`,
  builds.map(({ folder, bytes, verdicts, proofs }) => ({
    Build: folder,
    "Whole site, gzipped": `${(bytes / 1e6).toFixed(2)} MB`,
    "First verdict": `${median(verdicts).toFixed(2)} s`,
    "First proof": `${median(proofs).toFixed(2)} s`,
  })),
);
