// The address bar, the browser's history, and drafts.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { deflateRawSync } from "node:zlib";
import { eventually, scenario } from "./harness.js";
import { BOTH_WAYS, address, addressHolds, editor, editorText, paste, placeOf } from "./support/playground.js";

/**
 * All that a reader sees of the view.
 * @param {import("playwright-core").Page} page
 */
async function sight(page) {
  const picture = await page.locator("#grid[data-origin]").evaluate((grid) => /** @type {HTMLCanvasElement} */ (grid).toDataURL());
  return [await editorText(page), await page.locator(".answers").innerText(), await page.locator(".panel").innerText(), picture];
}

scenario("a copied link and a reload restore the same view", async ({ page, open, press, see }) => {
  await open({ f: "p", d: "nat" });
  await editor(page).fill("!(len=3 & p)");
  await press("Is it valid?");
  await page.locator(".verdict[data-domain=finite]").click();
  await see(/a model of 4 points/);
  await page.getByRole("slider", { name: "Row" }).fill("2");
  await page.locator("#grid").click({ position: await placeOf(page, 1, 2) });
  await press("Copy link");
  await addressHolds(page, { f: "!(len=3 & p)", d: "finite", q: "valid", s: "2", at: "1.2" });
  await eventually(async () => assert.equal(await page.locator(".verdict[data-answer]").count(), 3));
  const [seen, link] = [await sight(page), await page.evaluate(() => navigator.clipboard.readText())];
  await page.reload();
  await eventually(async () => assert.deepEqual(await sight(page), seen));
  await open(link);
  await eventually(async () => assert.deepEqual(await sight(page), seen));
});

scenario("Back and Forward retrace the work, a run of keys at a time", async ({ page, open, press, see, verdict }) => {
  await open(BOTH_WAYS);
  await press("First row");
  await press("Next row");
  await editor(page).press("ControlOrMeta+End");
  await editor(page).pressSequentially(" & false");
  await verdict("unsat");
  await page.goBack();
  await see(/^Row 1$/);
  assert.equal(await editorText(page), BOTH_WAYS.f);
  await page.goBack();
  await see("all rows");
  await page.goForward();
  await page.goForward();
  await verdict("unsat");
});

scenario("opening a link, and even editing it, keeps the draft", async ({ page, open, site }) => {
  await open();
  await editor(page).fill("my & <r>draft");
  await open({ f: "from & a & link", d: "nat" });
  await open();
  assert.equal(await editorText(page), "my & <r>draft");
  await page.goto(`${site.url}#f=pasted&d=nat`);
  await eventually(async () => assert.equal(await editorText(page), "pasted"));
  await editor(page).fill("pasted & edited");
  await page.getByRole("combobox", { name: "Your drafts" }).selectOption({ label: "my & <r>draft" });
  await addressHolds(page, { f: "my & <r>draft" });
});

scenario("a cut link says so and shows what is left", async ({ page, open, press, see }) => {
  await open({ f: "p", d: "nat" });
  await editor(page).fill("first & second & third");
  await open((await address(page)).split("ird")[0]);
  await see(/This link is damaged/);
  assert.equal(await editorText(page), "first & second & th");
  await press("Dismiss");
  await page.getByRole("alert").waitFor({ state: "detached" });
});

scenario("markup in a link stays text", async ({ page, open }) => {
  const markup = '<b id="planted">bold</b>';
  for (const f of [markup, `p // ${markup}`]) {
    await open({ f, task: markup, key: "p", m: markup, d: "nat" });
    await page.locator(".exercise").getByText(markup).waitFor();
    assert.equal(await editorText(page), f);
    assert.equal(await page.locator("#planted").count(), 0);
  }
});

scenario("the bare view has the picture and a way to the playground, but no editor", async ({ page, open }) => {
  await open({ ...BOTH_WAYS, bare: "1" });
  await page.locator("#grid[data-origin]").waitFor();
  assert.equal(await page.locator(".editor, header, .panels").count(), 0);
  await open(String(await page.getByRole("link", { name: "Open in the playground" }).getAttribute("href")));
  assert.equal(await editorText(page), BOTH_WAYS.f);
});

scenario("after a burst of steps the address shows the last one", async ({ page, open }) => {
  await open({ f: "[G]<r>!pi", d: "nat", s: "0" });
  await page.locator("#grid[data-origin]").waitFor();
  // Chromium ignores all writes after the first 200 in ten seconds.
  await page.getByRole("button", { name: "Next row" }).evaluate((button) => {
    for (let step = 0; step < 300; step++) /** @type {HTMLElement} */ (button).click();
  });
  await addressHolds(page, { s: "300" });
});

scenario("a write that the browser refuses is made later", async ({ page, open, press }) => {
  await open({ f: "p", d: "nat" });
  await page.evaluate(() => void (history.pushState = () => Reflect.deleteProperty(history, "pushState")));
  await press("Is it valid?");
  await addressHolds(page, { q: "valid" });
});

/** @param {object} model */
const packed = (model) => deflateRawSync(JSON.stringify(model)).toString("base64url").replaceAll("_", ".");

const ROOMY = { format: 1, domain: "finite", from: 0, to: 8, anchor: [6, 7], letters: { p: [[6, 7, 7]] } };

scenario("a link into a found model carries that model", async ({ page, open, press, see }) => {
  await open({ f: "p & len=1", d: "finite" });
  await see(/a model of 2 points/);
  await addressHolds(page, { in: undefined });
  await press("Last row");
  await eventually(async () => assert.match(await address(page), /&s=1&in=/));

  // As a release that found another model would have written it.
  await open({ f: "p & len=1", at: "6.7", p: "cell", in: packed(ROOMY), d: "finite" });
  await see("The interval [6,7]");
  await see(/a model of 9 points/);
  assert.equal(await page.getByText("This is your drawing").or(page.getByRole("alert")).count(), 0);
  await editor(page).fill("p & len=2");
  await see(/a model of 3 points/);
  await addressHolds(page, { in: undefined, at: undefined });
});

scenario("a linked model that is no model of the formula is not shown as one", async ({ open, see }) => {
  await open({ f: "!p & len=1", s: "1", in: packed(ROOMY), d: "finite" });
  await see(/The model in this link does not answer its question/);
  await see(/a model of 2 points/);
});

scenario("an older link says if its row, cell or contraction is gone", async ({ page, open, see }) => {
  await open({ f: "len=1", s: "7", at: "2.5", p: "cell", d: "finite" });
  await see("This link points to row 7 and the cell [2,5], which the model shown does not have.");
  await see("The anchor [0,1]");
  await open({ f: "len=1", rows: "3.6", stage: "2", p: "contract", d: "finite" });
  await see(/the equivalent rows 3 and 6/);
  await addressHolds(page, { f: "len=1", p: "contract", rows: undefined, d: "finite" });
});

/** A formula whose comment cannot be compressed. */
const withNoise = (/** @type {string} */ formula, /** @type {number} */ bytes) =>
  `${formula} // ${createHash("shake256", { outputLength: bytes }).update(formula).digest("hex")}`;

scenario("copying a long link warns of it", async ({ page, open, press, see }) => {
  await open({ f: withNoise("p", 2000), d: "nat" });
  await see(/^Satisfiable/);
  await press("Copy link");
  await see(/Some chat and mail programs cut links/);
  await eventually(async () => assert.match(await page.evaluate(() => navigator.clipboard.readText()), /&d=nat$/));
});

/**
 * Lets storage take only so many characters under one key.
 * @param {import("playwright-core").Page} page
 * @param {number} room
 */
const limitStorage = (page, room) =>
  page.addInitScript((room) => {
    const set = Storage.prototype.setItem;
    Storage.prototype.setItem = function (/** @type {string} */ key, /** @type {string} */ value) {
      if (value.length > room) throw new DOMException("full", "QuotaExceededError");
      set.call(this, key, value);
    };
  }, room);

scenario("in a full storage the oldest draft makes room, with a notice", async ({ page, open, see }) => {
  await limitStorage(page, 2000);
  for (const name of ["first", "second", "third"]) {
    await open({ f: "p", d: "nat" });
    await editor(page).fill(withNoise(name, 500));
  }
  await see(/storage is full, so 1 older draft made room/);
  await open();
  assert.match(await editorText(page), /^third/);
  const drafts = await page.getByRole("combobox", { name: "Your drafts" }).locator("option").allTextContents();
  assert.deepEqual(drafts.map((label) => label.split(" ")[0]), ["Drafts…", "second"]);
});

scenario("a text that storage refuses is owned up to, and can be saved", async ({ page, open, see, download }) => {
  await limitStorage(page, 0);
  await open({ f: "p", d: "nat" });
  await editor(page).fill("precious");
  await see(/will not store this as a draft/);
  assert.equal(String(await download("Save")), "precious");
});

scenario("a text too long for the address is kept as a draft", async ({ page, open, see, verdict, download }) => {
  const text = withNoise("p & q", 900_000);
  await open({ f: "false", d: "nat" });
  await paste(page, text);
  await see(/too long for the address bar/);
  await verdict("sat");
  await page.waitForFunction(() => localStorage.getItem("mpnl.drafts.1"));
  await page.reload();
  await verdict("sat");
  assert.ok(String(await download("Save")) === text);
});
