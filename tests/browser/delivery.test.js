// How the page reaches a student: its size, its notices, its policy, and offline.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST, eventually, scenario } from "./harness.js";
import { editorText } from "./support/playground.js";

const assets = String(readdirSync(DIST).find((name) => name.startsWith("assets-")));

/** @param {import("playwright-core").Page} page */
const untilStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

test("the site has one module, and weighs under 2.3 MB gzipped", () => {
  const files = readdirSync(DIST, { recursive: true, encoding: "utf8" }).map((name) => join(DIST, name)).filter((path) => statSync(path).isFile());
  assert.equal(files.filter((path) => path.endsWith(".wasm")).length, 1);
  const bytes = files.reduce((total, path) => total + gzipSync(readFileSync(path)).length, 0);
  assert.ok(bytes < 2_300_000, `${bytes} bytes`);
});

test("the site and the npm package carry the notices of what they contain", () => {
  const [site, npm] = [DIST, "target/npm"].map((folder) => readFileSync(join(folder, "NOTICES.txt"), "utf8"));
  for (const notice of [/^mpnl \d/m, /^batsat$/m, /Masaki Hara/, /Niklas Een, Niklas Sorensson \(MiniSat\)/, /^serde_json \d/m, /Rust standard library/]) {
    assert.match(site, notice);
    assert.match(npm, notice);
  }
  for (const notice of [/^leptos \d/m, /^@codemirror\/view \d/m, /^style-mod \d/m, /SIL Open Font License/i]) {
    assert.match(site, notice);
    assert.doesNotMatch(npm, notice);
  }
});

scenario("the page shows how much of its module has come", async ({ page, site, verdict }) => {
  /** @type {(value?: unknown) => void} */
  let release = () => {};
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/worker.js", (route) => released.then(() => route.continue()));
  await page.goto(site.url, { waitUntil: "commit" });
  await eventually(async () => assert.equal(await page.getByRole("progressbar").getAttribute("value"), "1"));
  release();
  await verdict("sat");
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
  assert.deepEqual(asked.filter((url) => !url.startsWith(site.url) && !url.startsWith("blob:")), []);
});

for (const file of ["start.js", "worker.js", "styles.css", "page_bg.wasm"]) {
  scenario(`if ${file} does not arrive, the page says so, and Reload keeps the text`, async ({ page, site, see, press, verdict, errors }) => {
    await page.route(`**/${file}`, (route) => route.abort());
    await page.goto(`${site.url}#f=kept`);
    await see(/The playground could not start/);
    await page.unroute(`**/${file}`);
    await press("Reload");
    await verdict("sat");
    assert.equal(await editorText(page), "kept");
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
  await page.locator("[data-proof=checked]").waitFor();
  await open(`${site.url}index.html#f=p`);
  await verdict("sat");
});

scenario("a server that fails is as good as none", async ({ page, site, open, verdict }) => {
  await open();
  await untilStored(page);
  site.folder = join(DIST, "missing");
  await open({ f: "p" });
  await verdict("sat");
});
