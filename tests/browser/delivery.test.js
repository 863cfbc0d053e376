// How the page reaches a student: its size, its policy, offline, and across an update.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DIST, eventually, scenario } from "./harness.js";
import { pigeonhole } from "./support/corpus.js";
import { allAnswered, editor, editorText } from "./support/playground.js";

const assets = String(readdirSync(DIST).find((name) => name.startsWith("assets-")));

/** @param {import("playwright-core").Page} page */
const untilStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

scenario("the first load, up to three verdicts and a picture, is at most 1 MB gzipped", async ({ page, site, open }) => {
  const asked = new Set(["index.html", "offline.js"]);
  page.context().on("request", (request) => asked.add(request.url().slice(site.url.length) || "index.html"));
  await open();
  await allAnswered(page);
  await page.locator("#grid[data-origin]").waitFor();
  const bytes = [...asked].reduce((total, file) => total + gzipSync(readFileSync(join(DIST, file))).length, 0);
  assert.ok(asked.has(`${assets}/page_bg.wasm`));
  assert.ok(bytes <= 1_000_000, `${bytes} bytes`);
}, { serviceWorkers: "block" });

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

scenario("a part of the page that does not arrive says so, and can be fetched again", async ({ page, open, see, press, verdict, errors }) => {
  await page.route("**/split_later.wasm", (route) => route.abort());
  await open({ f: "p", p: "export" });
  await verdict("sat");
  await see(/could not be fetched/);
  await page.unroute("**/split_later.wasm");
  await page.getByRole("button", { name: "Try again" }).dispatchEvent("click");
  await press("Copy LaTeX");
  errors.length = 0;
}, { serviceWorkers: "block" });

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
  await page.locator("[data-proof=checked]").waitFor();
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

scenario("an update never mixes an old worker with a new page", async ({ page, site, open, verdict, press }) => {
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
