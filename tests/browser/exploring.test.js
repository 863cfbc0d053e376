// Another model, completing a drawing, and the review.
import assert from "node:assert/strict";
import { eventually, PHONE, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { address, addressHolds, paste, placeOf } from "./support/playground.js";

/** @typedef {import("playwright-core").Page} Page */

const BLANK = JSON.stringify({ format: 1, domain: "finite", from: 0, to: 4, anchor: [0, 1], letters: {} });
const CALLS = { f: "reply: [G](call -> <r 2>talk)", d: "finite", p: "draw", m: BLANK };
const LEAKS = "short: [G](leak -> len<=2)\n[G](leak -> len<=5)\nalarm: [G](leak & len>3 -> <r>bell)";

const [PIGEONS, HOLES] = [13, 12].map((count) => [...Array(count).keys()]);
/** Thirteen pigeons sit in twelve holes. Refuting that by cases takes very long. */
const CROWDED = [
  ...PIGEONS.map((pigeon) => `(${HOLES.map((hole) => `p${pigeon}h${hole}`).join(" | ")})`),
  ...HOLES.flatMap((hole) => PIGEONS.flatMap((a) => PIGEONS.slice(0, a).map((b) => `!(p${a}h${hole} & p${b}h${hole})`))),
].join(" & ");
const DESERTED = PIGEONS.flatMap((pigeon) => HOLES.map((hole) => `!p${pigeon}h${hole}`)).join(" & ");

/** @type {(page: Page, number: number) => Promise<void>} */
const showsModel = (page, number) => page.locator(`.tour[data-model="${number}"][aria-busy=false]`).waitFor();

/** @type {(page: Page, ...selectors: string[]) => Promise<unknown[]>} */
const boxes = (page, ...selectors) => Promise.all(selectors.map((selector) => page.locator(selector).boundingBox()));

scenario("other models come until there are no more, with a way back, and nothing moves", async ({ page, open, see, press }) => {
  await open({ f: "len in [2,6]", d: "finite" });
  await see("on the ringed one, [0,2]");
  const fixed = ["#grid", ".tour button:first-child", ".tour button:last-child", ".stepper"];
  const before = await boxes(page, ...fixed);
  await press("Another model");
  await see("Here the anchor's length is 6.");
  await see("Satisfiable over finite orders, on a model of 7 points.");
  await press("Another model");
  await showsModel(page, 3);
  await press("Another model");
  await see("No more models: every other is like one of these.");
  assert.equal(await page.getByRole("button", { name: "No more models" }).getAttribute("aria-disabled"), "true");
  assert.deepEqual(await boxes(page, ...fixed), before);
  await assertAccessible(page);

  await press("Previous model");
  await see("Model 2. Here the anchor's length is 6.");
  await press("Previous model");
  await see("on the ringed one, [0,2]");
  await addressHolds(page, { nth: undefined, in: undefined });
  await page.goBack();
  await see("Here the anchor's length is 6.");
});

scenario("a link restores the same model, and an edit starts afresh", async ({ page, open, see, press, download }) => {
  await open({ f: "[G](ask -> <r <=86400000><r>reply); ask & pi |= <r <=60000><r>reply", d: "nat" });
  await page.locator("#timeline").waitFor();
  const before = await boxes(page, ".tour");
  await press("Another model");
  await see("is 86 400 000, its upper bound");
  assert.deepEqual(await boxes(page, ".tour"), before);
  await addressHolds(page, { nth: "2" });
  const saved = async () => (await press("Draw"), String(await download("Save the model")));
  const [link, model] = [await address(page), await saved()];
  await open(link);
  await showsModel(page, 2);
  assert.equal(await saved(), model);
  await press("Another model");
  await showsModel(page, 3);
  await paste(page, "p");
  await showsModel(page, 1);
  await addressHolds(page, { nth: undefined, in: undefined });
});

scenario("a linked model that does not answer the question gives way to the solver's", async ({ page, open, see, press }) => {
  await open({ f: "len in [2,6]", d: "finite" });
  await press("Another model");
  await addressHolds(page, { nth: "2" });
  await open((await address(page)).replace(/c=\w+&/, "").replace("%2C6", "%2C5"));
  await see("The model in this link does not answer its question");
  await showsModel(page, 1);
});

scenario("pins are set by pointer and keyboard, completed, undone and linked", async ({ page, open, see, press, download }) => {
  await open(CALLS);
  await press("Pin cells");
  const blank = await page.locator("#grid").screenshot();
  await page.locator("#grid").click({ position: await placeOf(page, 1, 2) });
  await page.getByRole("button", { name: "Unpin call true on [1,2]" }).waitFor();
  assert.ok(!blank.equals(await page.locator("#grid").screenshot()));
  await press("Complete my drawing");
  await see("The solver filled in all but the pins and the anchor.");
  assert.deepEqual(JSON.parse(String(await download("Save the model"))), { ...JSON.parse(BLANK), letters: { call: [[1, 2, 2]], talk: [[2, 4, 4]] } });
  await press("Undo");
  await see("The formula fails");

  await press("talk");
  await page.locator("#grid").click({ position: await placeOf(page, 2, 4) });
  await page.locator("#grid").press("Enter");
  await press("Complete my drawing");
  await see("These clash: the pin call true on [1,2], the pin talk false on [2,4] and reply.");
  await page.locator(".editor .clashing").first().waitFor();
  await assertAccessible(page);
  await press("Proof");
  await see("Why it cannot be completed");
  await addressHolds(page, { pins: "call@1.2,!talk@2.4", complete: "1", proof: "1" });
  await open(await address(page));
  await page.locator(".aside[data-proof=checked]").waitFor();
  await assertAccessible(page);
  await press("Unpin talk false on [2,4]");
  await page.locator("#grid").waitFor();
  await addressHolds(page, { pins: "call@1.2", complete: undefined, proof: undefined });
});

scenario(
  "on a phone a tap pins, and a proof comes into sight",
  async ({ page, open, see, press }) => {
    await open(CALLS);
    await press("Pin cells");
    await page.locator("#grid").tap({ position: await placeOf(page, 1, 2) });
    await addressHolds(page, { pins: "call@1.2" });
    await assertAccessible(page);
    await open({ f: LEAKS, d: "nat", p: "review" });
    await see("2 findings in 3 rules.");
    await page.getByRole("button", { name: "Proof" }).last().click();
    await eventually(async () => assert.ok(Number((await page.locator(".aside h2").boundingBox())?.y) >= 0));
    await assertAccessible(page);
  },
  { ...PHONE, colorScheme: "dark" },
);

scenario("pins that make no sense are refused with their fault", async ({ open, see, press }) => {
  await open({ ...CALLS, pins: "call@1" });
  await see("its pin number 1 is not written like p@0.2");
  await open({ ...CALLS, pins: "<b>@1.2" });
  await press("Complete my drawing");
  await see("has the letter <b>, which the text does not have");
});

scenario("a review marks the margin, opens its proofs, and follows the text", async ({ page, open, see, press }) => {
  await open({ f: LEAKS, d: "nat" });
  await press("Review");
  await see("It follows from short, so it can go.");
  await see("It never fires: its premise leak & len>3 is ruled out by short.");
  const badges = page.locator(".editor .finding");
  await eventually(async () => assert.deepEqual(await badges.allTextContents(), ["2", "3"]));
  assert.match(String(await badges.first().getAttribute("title")), /follows from short/);
  await assertAccessible(page);

  await page.getByRole("button", { name: "Proof" }).last().click();
  await see("Why alarm never fires");
  await press("First step");
  await addressHolds(page, { p: "review", proof: "2", step: "1" });
  await open(await address(page));
  await see("Why alarm never fires");
  await assertAccessible(page);
  await press("Close the proof");
  await page.locator("#grid").waitFor();

  await paste(page, "p\nq\n!p");
  await see("It clashes with line 1");
  await eventually(async () => assert.deepEqual(await page.locator(".editor .finding.clash").allTextContents(), ["1", "3"]));
  await paste(page, "p &");
  await see("This needs a formula without errors.");
  await paste(page, "p");
  await see("No findings in 1 rule");
  assert.equal(await badges.count(), 0);
});

scenario("each long search can be stopped, and then claims nothing", async ({ open, see, press }) => {
  await open({ f: `${CROWDED} -> coo`, d: "finite", p: "review" });
  await press("Stop reviewing");
  await see("You stopped the review, so its other checks are unknown.");

  const m = JSON.stringify({ format: 1, domain: "finite", from: 0, to: 0, anchor: [0, 0], letters: {} });
  await open({ f: `[G]pi; ${DESERTED} | ${CROWDED}`, d: "finite", p: "draw", m, pins: "p0h0@0.0" });
  await press("Complete my drawing");
  await press("Stop completing");
  await press("Show the solver's model");
  await press("Another model");
  await press("Stop searching");
  await see("It is unknown whether there are more: you stopped the search.");
});
