// The npm package, installed in an empty folder.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { scenario } from "./harness.js";

const folder = mkdtempSync(join(tmpdir(), "mpnl-"));
const manual = readFileSync("docs/javascript.md", "utf8");

/** The manual's first example in this language. */
const example = (/** @type {string} */ language) => manual.split(`\`\`\`${language}\n`)[1].split("```")[0];

/** @type {(name: string, text: string) => void} */
const write = (name, text) => writeFileSync(join(folder, name), text);

before(() => {
  const { version } = JSON.parse(readFileSync("target/npm/package.json", "utf8"));
  write("package.json", '{"type": "module"}');
  execFileSync("npm", ["install", "--offline", "--no-audit", resolve(`target/mpnl-${version}.tgz`)], { cwd: folder });
});
after(() => rmSync(folder, { recursive: true }));

test("the manual's example prints what it says, in Node", () => {
  write("example.js", example("js"));
  const promised = [...example("js").matchAll(/\/\/ (.*)/g)].map((match) => match[1]);
  assert.deepEqual(execFileSync("node", ["example.js"], { cwd: folder, encoding: "utf8" }).trim().split("\n"), promised);
});

test("the types accept the example and refuse a wrong domain", () => {
  write("example.ts", example("js"));
  write("wrong.ts", 'import { decide } from "mpnl"; decide("p", { domain: "real" });');
  const options = ["--strict", "--noEmit", "--module", "nodenext", "example.ts", "wrong.ts"];
  const { stdout } = spawnSync(resolve("node_modules/.bin/tsc"), options, { cwd: folder, encoding: "utf8" });
  assert.match(stdout.trim(), /^wrong\.ts.*"real".*$/);
});

scenario("the manual's plain page decides a formula", async ({ page, site, see }) => {
  write("index.html", `<link rel="icon" href="data:,">${example("html")}`);
  site.folder = folder;
  await page.goto(site.url);
  await see(/^unsat$/);
});
