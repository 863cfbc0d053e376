// The real Trunk, wherever it is installed.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { DIST, eventually, scenario } from "./harness.js";
import { onPath } from "./support/browsers.js";

const hasTrunk = onPath("trunk") !== undefined;
/** With the scripts' compiler and build folder, so that nothing is compiled again. */
const trunk = (/** @type {string} */ command) => ["-c", `. scripts/lib/setup.sh; check_wasm_target; wasm trunk ${command} --release --offline`];

/** @param {string} folder */
const filesIn = (folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(folder, name)).isFile()).sort();

test("trunk build --release gives the same site as scripts/build", { skip: !hasTrunk && "Trunk is not installed" }, () => {
  const folder = "target/trunk-site";
  execFileSync("bash", trunk(`build --dist ${folder}`), { stdio: "pipe" });
  assert.deepEqual(filesIn(folder), filesIn(DIST));
  for (const name of filesIn(DIST)) assert.ok(readFileSync(join(folder, name)).equals(readFileSync(join(DIST, name))), name);
});

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (probe.address());
  await once(probe.close(), "close");
  return port;
}

if (hasTrunk) {
  scenario("trunk serve gives a page that works, and that the policy lets listen for changes", async ({ page, open, verdict }) => {
    const port = await freePort();
    const server = spawn("bash", trunk(`serve --dist target/trunk-served --address 127.0.0.1 --port ${port}`), { detached: true, stdio: ["ignore", "pipe", "inherit"] });
    try {
      await new Promise((resolve, reject) => {
        server.stdout.on("data", (output) => String(output).includes("listening") && resolve(undefined));
        server.on("exit", () => reject(new Error("Trunk has ended")));
      });
      await eventually(() => fetch(`http://127.0.0.1:${port}/`));
      const listening = page.waitForEvent("websocket");
      await open(`http://127.0.0.1:${port}/#f=p`);
      await verdict("sat");
      assert.equal((await listening).url(), `ws://127.0.0.1:${port}/.well-known/trunk/ws`);
      await page.goto("about:blank");
    } finally {
      if (server.pid && server.exitCode === null) process.kill(-server.pid);
    }
  });
}
