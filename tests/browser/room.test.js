// How the window is shared: what fits on a laptop, the dividers, and a picture that fills the window.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { LAPTOP, PHONE, eventually, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { allAnswered } from "./support/playground.js";

/** @typedef {import("playwright-core").Page} Page */

const CYCLE = "work\n[G](work -> len=2 & <r>rest)\n[G](rest -> len=1 & <r>work)";
const WATCHDOG = "[G](kick -> pi & <r 1..60><r 0>kick)\n<r>kick\n<r><r><r>([r <=70][r]!kick & <l><l>kick)";
const json = (/** @type {string} */ file) => JSON.parse(readFileSync(file, "utf8"));

/** The cards, texts and pictures that the window or a scrolling box hides a part of, with the hidden pixels. Lists, such as a proof's steps, may scroll. */
const cutOff = (/** @type {Page} */ page) =>
  page.evaluate(() => {
    const editor = document.querySelector(".editor")?.shadowRoot?.querySelector(".cm-scroller");
    const parts = [document.documentElement, editor, ...document.querySelectorAll(".question, .ask, .figure, .timeline, .proof-pictures")];
    const hidden = (/** @type {Element} */ part) => Math.max(part.scrollHeight - part.clientHeight, part.scrollWidth - part.clientWidth);
    return parts.flatMap((part) => (part && hidden(part) > 2 ? `${part.className || "page"}: ${hidden(part)}` : []));
  });

/** Waits until the verdicts and their picture are there, and the layout has come to rest. */
async function settled(/** @type {Page} */ page) {
  await allAnswered(page);
  await page.locator("#grid[data-origin], [data-proof=checked], [data-proof=none]").first().waitFor({ state: "attached" });
  await page.evaluate(() => document.fonts.ready.then(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))));
}

const widthOf = async (/** @type {Page} */ page, /** @type {string} */ selector) => Math.round((await page.locator(selector).boundingBox())?.width ?? 0);

scenario("on a laptop nothing of the first screen or of an example is cut off", async ({ page, open, press }) => {
  await open();
  await settled(page);
  const faults = (await cutOff(page)).map((fault) => `first screen, ${fault}`);
  await press("Hide this");
  for (const { title } of json("www/examples.json")) {
    await page.getByRole("combobox", { name: "Examples" }).selectOption({ label: title });
    await settled(page);
    faults.push(...(await cutOff(page)).map((fault) => `${title}, ${fault}`));
  }
  assert.deepEqual(faults, []);
}, LAPTOP);

scenario("on a laptop nothing of a lesson's example is cut off, and its panel has room", async ({ page, open }) => {
  const faults = [];
  for (const file of readdirSync("www/lessons").filter((name) => /^\d/.test(name))) {
    await open({ lesson: json(`www/lessons/${file}`).id });
    await page.getByRole("region", { name: "Lesson" }).waitFor();
    for (const example of await page.locator(".try").all()) {
      await example.getByRole("button").first().click();
      await settled(page);
      const found = await cutOff(page);
      const panel = await page.locator(".panel").boundingBox();
      if ((await page.locator(".panels.idle").count()) === 0 && (panel?.height ?? 0) < 300) found.push(`the panel has ${panel?.height}`);
      const title = await example.getByRole("button").first().textContent();
      faults.push(...found.map((fault) => `${file}, ${title}, ${fault}`));
    }
  }
  assert.deepEqual(faults, []);
}, LAPTOP);

scenario("a long text gets the editor's column, and a proof's steps get their card", async ({ page, open, press }) => {
  await open({ f: `p${"\n// a note".repeat(60)}` });
  await press("Hide this");
  await settled(page);
  assert.ok(((await page.locator(".editor").boundingBox())?.height ?? 0) > 340);
  await open({ f: WATCHDOG, d: "int" });
  await page.locator("[data-proof=checked]").waitFor();
  const [card, pictures] = await Promise.all([".proof", ".proof-pictures"].map((part) => page.locator(part).boundingBox()));
  assert.ok(card && pictures && pictures.x > card.x + card.width);
  assert.deepEqual(await cutOff(page), []);
}, LAPTOP);

scenario("columns are dragged, moved by keys, remembered, and put back", async ({ page, open }) => {
  await open({ f: CYCLE, d: "nat" });
  await settled(page);
  const widths = () => Promise.all([".question", ".panels"].map((card) => widthOf(page, card)));
  const [question, panels] = await widths();
  const [left, right] = ["formula", "panel"].map((name) => page.getByRole("separator", { name: `Width of the ${name}` }));
  await left.hover();
  await page.mouse.down();
  const handle = await left.boundingBox();
  assert.ok(handle);
  await page.mouse.move(handle.x + handle.width / 2 + 100, 400);
  await page.mouse.up();
  await right.press("ArrowLeft");
  await eventually(async () => assert.deepEqual(await widths(), [question + 100, panels + 32]));
  await assertAccessible(page);

  await open({ f: CYCLE, d: "nat" });
  assert.deepEqual(await widths(), [question + 100, panels + 32]);
  for (const divider of [left, right]) await divider.press("End");
  await eventually(async () => assert.ok((await widthOf(page, ".figure")) > 330));
  await left.dblclick();
  await right.press("Enter");
  await eventually(async () => assert.deepEqual(await widths(), [question, panels]));

  await open({ f: CYCLE, lesson: "grid" });
  const guide = await widthOf(page, ".guide");
  await page.getByRole("separator", { name: "Width of the lesson" }).press("ArrowRight");
  await eventually(async () => assert.equal(await widthOf(page, ".guide"), guide + 32));
}, LAPTOP);

scenario("a model fills the window with its stepper, in the parts that are chosen", async ({ page, open, press }) => {
  await open({ f: CYCLE, d: "nat", s: "2" });
  await settled(page);
  await press("Fill the window");
  await eventually(async () => assert.equal(await widthOf(page, ".figure"), 1366));
  await page.keyboard.press("ArrowRight");
  await page.locator("[data-sequence] [data-row='3']").waitFor();
  await eventually(async () => assert.deepEqual(await cutOff(page), []));
  await assertAccessible(page);

  for (const part of ["Timeline", "Grid", "Sequence"]) await press(part);
  await page.locator("#grid").waitFor({ state: "hidden" });
  assert.ok((await widthOf(page, "#timeline")) > 1200);
  await press("Next row");
  await page.keyboard.press("Escape");
  await page.getByRole("region", { name: "Formula" }).waitFor();
  await page.locator("#grid").waitFor();
}, LAPTOP);

scenario("a proof, a contraction and the complete procedure fill the window with their steppers", async ({ page, open, press }) => {
  await open({ f: WATCHDOG, d: "int" });
  await page.locator("[data-proof=checked]").waitFor();
  await press("Fill the window");
  await press("Next step");
  await eventually(async () => assert.equal(await widthOf(page, ".proof"), 1366));
  assert.deepEqual(await cutOff(page), []);
  await assertAccessible(page);

  await open({ f: CYCLE, d: "nat", p: "contract" });
  await settled(page);
  await press("Fill the window");
  await page.getByRole("region", { name: "Formula" }).waitFor({ state: "hidden" });
  assert.ok((await widthOf(page, ".panels")) > 300 && (await widthOf(page, ".figure")) > 800);

  await open({ f: "<r>p & [r]!p" });
  await press("Step through the complete procedure");
  await press("Fill the window");
  await eventually(async () => assert.equal(await widthOf(page, ".panels"), 1366));
}, LAPTOP);

scenario("no tab says that there is no model beside a valid formula", async ({ page, open }) => {
  await open({ f: "p | !p", q: "valid" });
  await page.locator("[data-proof=checked]").waitFor();
  assert.equal(await page.getByRole("region", { name: "Panels" }).getByRole("button", { name: /no model/i }).count(), 0);
}, LAPTOP);

scenario("on a phone the welcome names no picture, and a button leads from the words to the picture and back", async ({ page, open, press }) => {
  await open();
  await settled(page);
  assert.doesNotMatch(await page.getByRole("complementary", { name: "Welcome" }).innerText(), /picture/);
  const gridTop = async () => (await page.locator("#grid").boundingBox())?.y ?? NaN;
  assert.ok((await gridTop()) > 620);
  await assertAccessible(page);
  await press(/To the picture/);
  await eventually(async () => assert.ok((await gridTop()) > 0 && (await gridTop()) < 400));
  await press("Back to the text");
  await eventually(async () => assert.equal(await page.evaluate(() => scrollY), 0));
}, PHONE);
