// How the page reaches a student: its size, its policy, offline, and across an update.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST, eventually, scenario } from "./harness.js";
import { pigeonhole } from "./support/corpus.js";
import { editor, editorText } from "./support/playground.js";

const assets = String(readdirSync(DIST).find((name) => name.startsWith("assets-")));

/** @param {import("playwright-core").Page} page */
const untilStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

test("the first load is at most 1.3 MB gzipped", async (context) => {
  const firstLoad = readdirSync(join(DIST, assets)).filter((name) => !name.startsWith("solver"));
  const files = ["index.html", "offline.js", ...firstLoad.map((name) => join(assets, name))];
  const bytes = files.reduce((total, file) => total + gzipSync(readFileSync(join(DIST, file))).length, 0);
  context.diagnostic(`${bytes} bytes`);
  assert.ok(bytes <= 1_300_000, `${bytes} bytes`);
  await context.test("and meets its budget of 1 MB", { todo: "the prover and the engines are in the page's module" }, () => {
    assert.ok(bytes <= 1_000_000, `${bytes} bytes`);
  });
});

scenario("something shows before any script has run", async ({ page, site, see }) => {
  await page.goto(site.url);
  await see("interval temporal logic");
}, { javaScriptEnabled: false });

scenario("the page asks for nothing outside its own folder", async ({ page, site, open, verdict }) => {
  /** @type {string[]} */
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url()));
  await open();
  await verdict("sat");
  assert.ok(asked.some((url) => url.endsWith(".wasm")));
  assert.deepEqual(asked.filter((url) => !url.startsWith(site.url)), []);
});

for (const file of ["page.js", "editor.js", "page_bg.wasm"]) {
  scenario(`if ${file} does not arrive, the page says so`, async ({ page, site, see, errors }) => {
    await page.route(`**/${file}`, (route) => route.abort());
    await page.goto(site.url);
    await see(/The playground could not start/);
    errors.length = 0;
  }, { serviceWorkers: "block" });
}

scenario("both themes have their colours without light-dark()", async ({ page, open, press }) => {
  assert.doesNotMatch(readFileSync(join(DIST, assets, "styles.css"), "utf8"), /light-dark\([^)]/);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await open({ f: "p" });
  assert.equal(await background(), "rgb(243, 245, 249)");
  await press("Dark theme");
  assert.equal(await background(), "rgb(15, 18, 24)");
  await page.emulateMedia({ colorScheme: "dark" });
  await press("Dark theme");
  assert.equal(await background(), "rgb(243, 245, 249)");
});

scenario("the policy refuses inline scripts", async ({ page, open, errors }) => {
  await open();
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.body.id = 'ran'" }));
  });
  await eventually(async () => assert.match(errors.join(), /Content Security Policy/));
  assert.equal(await page.locator("#ran").count(), 0);
  errors.length = 0;
});

scenario("text from a link stays text", async ({ page, open, verdict }) => {
  const markup = '"><b id="markup">bold</b>';
  for (const p of ["", "export", "teach", "fo", markup]) {
    await open({ f: `p // ${markup}`, fo: markup, task: markup, key: "p", kind: "write", lesson: markup, p });
    await verdict("sat");
    assert.equal(await editorText(page), `p // ${markup}`);
    assert.equal(await page.locator("#markup").count(), 0);
  }
});

scenario("after one visit it works without the server", async ({ page, site, open, verdict }) => {
  await open();
  await untilStored(page);
  site.close();
  await open({ f: "<r>p & [r]!p" });
  await verdict("unsat");
  await open(`${site.url}index.html#f=p`);
  await verdict("sat");
});

/**
 * The same build under another version, as the next release would be.
 * @param {string} folder
 */
function writeNextBuild(folder) {
  cpSync(DIST, folder, { recursive: true });
  renameSync(join(folder, assets), join(folder, "assets-next"));
  for (const file of ["index.html", "offline.js"].map((name) => join(folder, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(assets.replace("assets-", ""), "next"));
  }
}

/** @param {import("playwright-core").Page} page */
const buildsOfWorkers = (page) => [...new Set(page.workers().map((worker) => worker.url().split("/").at(-2)))];

scenario("an update never mixes an old worker with a new page", async ({ page, site, open, verdict, press, errors }) => {
  await open({ f: "p" });
  await untilStored(page);
  const next = mkdtempSync(join(tmpdir(), "mpnl-"));
  try {
    writeNextBuild(next);
    site.folder = next;
    const updated = await page.context().newPage();
    await updated.goto(`${site.url}#f=p`);
    await updated.locator("[data-verdict=sat]").waitFor();
    assert.deepEqual(buildsOfWorkers(updated), ["assets-next"]);
    await eventually(async () => assert.ok(await updated.evaluate(() => caches.match("assets-next/page_bg.wasm").then(Boolean))));

    // The old tab can still start workers of its own build, which the server no longer has.
    await page.bringToFront();
    await editor(page).fill(pigeonhole(12));
    await press("Stop");
    await editor(page).fill("p & !p");
    await verdict("unsat");
    // Only the fast solver is gone, which the page does without.
    errors.splice(0, errors.length, ...errors.filter((error) => !error.includes("404")));
    assert.deepEqual(buildsOfWorkers(page), [assets]);

    site.close();
    await open({ f: "q" });
    await verdict("sat");
    assert.deepEqual(buildsOfWorkers(page), ["assets-next"]);
  } finally {
    rmSync(next, { recursive: true });
  }
});

scenario("a server that fails is as good as none", async ({ page, site, open, verdict }) => {
  await open();
  await untilStored(page);
  site.folder = join(DIST, "missing");
  await open({ f: "p" });
  await verdict("sat");
});
