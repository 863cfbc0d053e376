// The watcher of scripts/serve, on a folder of its own.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { rebuildOnChange } from "../../scripts/lib/rebuild.js";

/** @param {import("node:test").TestContext} context */
async function watched(context) {
  const folder = mkdtempSync(join(tmpdir(), "mpnl-"));
  const at = (/** @type {string} */ name) => join(folder, name);
  for (const name of ["src", "www"]) mkdirSync(at(name));
  for (const name of ["src/lib.rs", "www/base.css", "index.html"]) writeFileSync(at(name), "");
  /** @type {string[]} */
  const steps = [];
  const compiler = { fails: false };
  context.mock.method(console, "log", () => {});
  context.mock.method(console, "error", () => steps.push("error"));
  const stop = await rebuildOnChange(
    folder,
    { module: ["src"], site: ["www", "index.html"] },
    {
      compile: async () => {
        steps.push("compile");
        if (compiler.fails) throw new Error("it does not compile");
      },
      publish: async () => void steps.push("publish"),
    },
  );
  context.after(() => stop().then(() => rmSync(folder, { recursive: true })));
  /** The steps since the last call, once a build has ended and a second one has had time to follow. */
  async function built() {
    while (!/publish|error/.test(steps.join())) await sleep(20, undefined, { signal: context.signal });
    await sleep(500);
    return steps.splice(0).join();
  }
  assert.equal(await built(), "compile,publish");
  return { at, built, compiler };
}

const PATIENT = { timeout: 60_000 };

test("a style is published without compiling, and a source is compiled once", PATIENT, async (context) => {
  const { at, built } = await watched(context);
  writeFileSync(at("src/.lib.rs.swp"), "");
  writeFileSync(at("www/base.css"), "a {}");
  assert.equal(await built(), "publish");
  for (const text of ["", "fn main() {}"]) writeFileSync(at("src/lib.rs"), text);
  assert.equal(await built(), "compile,publish");
});

test("a file is still watched after an editor or git has replaced it", PATIENT, async (context) => {
  const { at, built } = await watched(context);
  for (const [name, expected] of [["src/lib.rs", "compile,publish"], ["index.html", "publish"]]) {
    for (const text of ["first", "second"]) {
      writeFileSync(at(`${name}.tmp`), text);
      renameSync(at(`${name}.tmp`), at(name));
      assert.equal(await built(), expected);
    }
    rmSync(at(name));
    writeFileSync(at(name), "from git");
    assert.equal(await built(), expected);
    writeFileSync(at(name), "in place");
    assert.equal(await built(), expected);
  }
});

test("a failed build is reported, and the next edit is built", PATIENT, async (context) => {
  const { at, built, compiler } = await watched(context);
  compiler.fails = true;
  writeFileSync(at("src/lib.rs"), "fn");
  assert.equal(await built(), "compile,error");
  compiler.fails = false;
  writeFileSync(at("src/lib.rs"), "fn main() {}");
  assert.equal(await built(), "compile,publish");
});
