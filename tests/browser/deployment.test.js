// The site on GitHub Pages, and across a deploy.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { DIST, eventually, scenario } from "./harness.js";
import { pigeonhole } from "./support/corpus.js";
import { allAnswered, editor, editorText } from "./support/playground.js";

const assets = String(readdirSync(DIST).find((name) => name.startsWith("assets-")));
const scratch = mkdtempSync(join(tmpdir(), "mpnl-"));
after(() => rmSync(scratch, { recursive: true }));

/** The same build under another version, as the next release would be. */
const next = join(scratch, "next");
cpSync(DIST, next, { recursive: true });
renameSync(join(next, assets), join(next, "assets-next"));
for (const file of ["index.html", "offline.js"].map((name) => join(next, name))) {
  writeFileSync(file, readFileSync(file, "utf8").replaceAll(assets.replace("assets-", ""), "next"));
}

/** @typedef {import("playwright-core").Page} Page */
const buildOf = (/** @type {Page} */ page) => page.evaluate(() => document.styleSheets[0]?.href?.split("/").at(-2));
const untilStored = (/** @type {Page} */ page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

/** Follows the manual's recipe, with the build at hand and a repository on this machine, and gives a checkout of the branch. */
function publish() {
  const recipe = /(?:^ {4}.*\n)+/m.exec(readFileSync("docs/hosting.md", "utf8").split("## GitHub Pages")[1] ?? "")?.[0];
  assert.ok(recipe);
  mkdirSync(join(scratch, "scripts"));
  writeFileSync(join(scratch, "scripts/build"), `#!/bin/sh\ncp -R '${resolve(DIST)}' dist\n`, { mode: 0o755 });
  const commands = [
    "git config --global user.name test && git config --global user.email test@example.org && git init --bare remote.git",
    recipe.replace("YOUR_REPOSITORY_URL", '"$HOME/remote.git"'),
    "git clone --branch gh-pages remote.git published",
  ];
  execFileSync("bash", ["-ec", commands.join("\n")], { cwd: scratch, env: { PATH: process.env.PATH, HOME: scratch }, stdio: "pipe" });
  return join(scratch, "published");
}

scenario("the manual's recipe for GitHub Pages gives a page that works, with or without Jekyll", async ({ page, site, open, verdict }) => {
  site.folder = publish();
  for (const hasJekyll of [false, true]) {
    if (hasJekyll) rmSync(join(site.folder, ".nojekyll"));
    await open({ f: "<r>p & [r]!p" });
    await verdict("unsat");
    await page.locator("[data-proof=checked]").waitFor();
    for (const file of readdirSync(join(DIST, assets))) assert.ok((await fetch(`${site.url}${assets}/${file}`)).ok, file);
  }
});

scenario("an open page goes on working after a deploy", async ({ page, site, open, verdict, press }) => {
  site.isCached = false;
  await open({ f: "p" });
  await allAnswered(page);
  site.folder = next;
  // Stop ends the workers, so the next verdict needs new ones.
  await editor(page).fill(pigeonhole(12));
  await press("Stop");
  await editor(page).fill("p & !p");
  await verdict("unsat");
  await page.locator("[data-proof=checked]").waitFor();
}, { serviceWorkers: "block" });

for (const file of ["page_bg.wasm", "start.js", "styles.css"]) {
  scenario(`a cached page whose ${file} is gone loads the new build, with its text`, async ({ page, site, open, verdict, errors }) => {
    site.evicted = file;
    await open({ f: "p" });
    site.folder = next;
    await open({ f: "kept & <r>text" });
    await verdict("sat");
    assert.deepEqual([await buildOf(page), await editorText(page)], ["assets-next", "kept & <r>text"]);
    assert.match(errors.splice(0).join(), /404/);
  }, { serviceWorkers: "block" });
}

scenario("the service worker fetches the page past the HTTP cache, and stores the new build", async ({ page, site, open, verdict }) => {
  await open({ f: "p" });
  await untilStored(page);
  site.folder = next;
  await open({ f: "p" });
  assert.equal(await buildOf(page), "assets-next");
  const isStored = async () => {
    const cacheName = (await caches.keys()).find((name) => name.endsWith(" next"));
    const { installing, waiting } = await navigator.serviceWorker.ready;
    return Boolean(cacheName && (await caches.match("./", { cacheName })) && !installing && !waiting);
  };
  await eventually(async () => assert.ok(await page.evaluate(isStored)));
  await untilStored(page);
  site.close();
  await open({ f: "q" });
  await verdict("sat");
  assert.equal(await buildOf(page), "assets-next");
});
