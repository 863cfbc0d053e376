// The real Trunk, wherever it is installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DIST } from "./harness.js";
import { onPath } from "./support/browsers.js";

/** @param {string} folder */
const filesIn = (folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(folder, name)).isFile()).sort();

test("trunk build --release gives the same site as scripts/build", { skip: !onPath("trunk") && "Trunk is not installed" }, () => {
  const folder = "target/trunk-site";
  // With the scripts' compiler and build folder, so that nothing is compiled again.
  execFileSync("bash", ["-c", `. scripts/lib/setup.sh; check_wasm_target; wasm trunk build --release --offline --dist ${folder}`], { stdio: "pipe" });
  assert.deepEqual(filesIn(folder), filesIn(DIST));
  for (const name of filesIn(DIST)) assert.ok(readFileSync(join(folder, name)).equals(readFileSync(join(DIST, name))), name);
});
