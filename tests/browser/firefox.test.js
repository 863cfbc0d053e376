// The main flow in Firefox. Playwright drives only its own build of Firefox, so this test uses Puppeteer.
import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { DIST } from "./harness.js";
import { onPath } from "./support/browsers.js";
import { pigeonhole } from "./support/corpus.js";
import { serve } from "./support/server.js";

const EDITOR = ".editor >>> .cm-content";

test("type, fix an error, step, select, reopen and stop in Firefox", async (context) => {
  const site = await serve(DIST);
  const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
  context.after(() => browser.close().finally(site.close));
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 900 });
  /** @type {string[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  const verdict = (/** @type {string} */ expected) => page.waitForSelector(`[role=status][data-verdict=${expected}]`);
  const addressHas = (/** @type {string} */ key) => page.waitForFunction((key) => location.hash.includes(`&${key}=`), {}, key);

  await page.goto(site.url);
  await verdict("sat");

  await page.click(EDITOR);
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type("len=2 & <r>(p & len=3");
  await page.waitForSelector(`${EDITOR}[aria-invalid=true]`);
  await page.keyboard.type(")");
  await verdict("sat");

  await page.click("[aria-label='First row']");
  await page.click("[aria-label='Next row']");
  await addressHas("s");
  await page.click("#grid", { offset: { x: 110, y: 90 } });
  await page.keyboard.press("ArrowUp");
  await addressHas("at");
  const view = () => page.evaluate(() => [location.hash, document.querySelector(".position")?.textContent]);
  const [address, before] = [await page.evaluate(() => location.href), await view()];
  await page.goto("about:blank");
  await page.goto(address);
  await verdict("sat");
  await page.waitForSelector(".position");
  assert.deepEqual(await view(), before);
  assert.equal(await page.$eval(EDITOR, (editor) => editor.textContent), "len=2 & <r>(p & len=3)");

  await page.evaluate((formula) => void (location.hash = `f=${encodeURIComponent(formula)}`), pigeonhole(12));
  await page.locator("button::-p-text(Stop)").click();
  await verdict("unknown");
  assert.deepEqual(errors, []);
});
