// The sequence of configurations: reading it, stepping, comparing, and cutting from it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, PHONE, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { addressHolds, placeOf } from "./support/playground.js";

/** @typedef {import("playwright-core").Page} Page */

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const MODELS = JSON.parse(readFileSync("www/lessons/models.json", "utf8"));
const WORKSHOP = { f: "order\n[G](order -> <r>job)\n[G](bonus -> <l>rush)", d: "finite", m: JSON.stringify(MODELS.workshop) };
const CALLS = "ring\n[G](ring -> len=1 & <r>(talk & len=2))\n[G](talk -> <r>ring)";
const DAY = "let s = 1000; let hour = 3600 s; work\n[G](work -> len = 8 hour & <r>rest)\n[G](rest -> len = 16 hour & <r>work)";

/** @type {(page: Page, row: number) => import("playwright-core").Locator} */
const line = (page, row) => page.locator(`table[data-sequence] tr[data-row="${row}"]`);

/** @param {Page} page */
const rows = (page) => page.locator("table[data-sequence] tr[data-row]").evaluateAll((all) => all.map((tr) => Number(tr.dataset.row)));

/**
 * The counts of a row, such as `A1 C2`, or only those that match a selector.
 * @param {Page} page
 * @param {number} row
 */
async function counts(page, row, selector = "") {
  await line(page, row).waitFor();
  const cells = line(page, row).locator(`[data-mark]${selector}`);
  return (await cells.evaluateAll((all) => all.map(({ dataset }) => `${dataset.mark}${dataset.count}`))).join(" ");
}

/**
 * The colour of the grid near a corner of a cell, where neither a letter nor a name lies.
 * @param {Page} page
 * @param {number} x
 * @param {number} y
 */
async function colourOfCell(page, x, y) {
  const place = await placeOf(page, x - 0.33, y - 0.33);
  return page.locator("canvas#grid").evaluate((/** @type {HTMLCanvasElement} */ canvas, { x, y }) => {
    const density = canvas.width / canvas.clientWidth;
    const copy = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
    copy.drawImage(canvas, -Math.round(x * density), -Math.round(y * density));
    return `rgb(${copy.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
  }, place);
}

/**
 * Loads the page's own address again. A page that is left writes its address at once.
 * @param {Page} page
 */
async function reload(page) {
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await page.reload();
}

/** @type {(element: import("playwright-core").Locator) => Promise<string>} */
const colourOf = (element) => element.first().evaluate((element) => getComputedStyle(element).backgroundColor);

scenario("a first visit shows the sequence, level with the grid's rows", async ({ page, open }) => {
  await open();
  await line(page, 0).waitFor();
  await eventually(async () => {
    const [all, grid] = [await rows(page), await page.locator("#grid").boundingBox()];
    assert.ok(grid && all.length > 5);
    for (const row of all) {
      const [box, { y }] = [await line(page, row).boundingBox(), await placeOf(page, row, row)];
      assert.ok(box && box.x >= grid.x + grid.width && Math.abs(box.y + box.height / 2 - grid.y - y) < 2.5, `row ${row}`);
    }
  });
  await page.getByRole("button", { name: /^≡ \d+: compare/ }).first().waitFor();
  await page.getByRole("list", { name: "Key to the marks" }).waitFor();
  await assertAccessible(page);
}, LAPTOP);

scenario("the table grows with the stepper, and a step shows what moved", async ({ page, open, press }) => {
  await open({ ...WORKSHOP, s: "4" });
  assert.deepEqual([await counts(page, 4), await rows(page)], ["A1 C2 D2", [4, 3, 2, 1, 0]]);
  assert.deepEqual([await counts(page, 3, ".many"), await counts(page, 4, ".many")], ["C2", "C2 D2"]);
  await press("Next row");
  assert.equal(await counts(page, 5), "A1 B1 C2 D2");
  const moves = page.getByRole("list", { name: "What moved" }).getByRole("listitem");
  await eventually(async () => {
    assert.deepEqual(await moves.allTextContents(), ["new → AColumn 5: raises job", "A → BColumn 4: meets job"]);
  });
  await page.getByRole("group", { name: "Horizontal configuration" }).waitFor();
  await assertAccessible(page);
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  scenario(`a mark has one ${colorScheme} colour in the table, on the grid and in the panel`, async ({ page, open, press }) => {
    await open({ ...WORKSHOP, s: "4" });
    const colour = await colourOf(line(page, 4).locator("[data-mark=D]"));
    for (const row of [4, 5, 6]) {
      assert.equal(await colourOf(line(page, row).locator("[data-mark=D]")), colour);
      await eventually(async () => assert.equal(await colourOfCell(page, 2, row), colour));
      await press("Next row");
    }
    assert.equal(await colourOf(page.locator(".panel .mark").getByText("D", { exact: true })), colour);
    await assertAccessible(page);
  }, { colorScheme });
}

scenario("pointing at a count or a mark lights its cells", async ({ page, open, see }) => {
  await open(WORKSHOP);
  const count = line(page, 6).locator("[data-mark=D]");
  const colour = await colourOf(count);
  const lit = () => Promise.all([[2, 6], [0, 6], [2, 4]].map(async ([x, y]) => (await colourOfCell(page, x, y)) === colour));
  await count.hover();
  await see(/on row 6 in columns 5, 3, 2: length/);
  await eventually(async () => assert.deepEqual(await lit(), [true, false, false]));
  await page.getByRole("button", { name: "C", exact: true }).focus();
  await page.keyboard.press("ArrowRight");
  await eventually(async () => assert.deepEqual(await lit(), [true, false, true]));
  assert.equal((await rows(page)).length, 11);
});

for (const [name, device] of Object.entries({ laptop: LAPTOP, phone: { ...PHONE, colorScheme: /** @type {const} */ ("dark") } })) {
  scenario(`on a ${name} two rows are picked, compared, and cut between`, async ({ page, open, press, see }) => {
    await open(WORKSHOP);
    await press("Pick row 7");
    await press("Pick row 3");
    await page.getByRole("heading", { name: "Rows 3 and 7 are not equivalent" }).waitFor();
    assert.deepEqual([await counts(page, 3, ".framed"), await counts(page, 7, ".framed")], ["D1", "D4"]);
    await assertAccessible(page);
    await press("Pick row 3");
    await press("Pick row 4");
    await page.getByRole("heading", { name: "Rows 4 and 7 are equivalent" }).waitFor();
    await reload(page);
    await see(/Only the counts of C and D differ, and on both rows they have reached the threshold of 2/);
    await press("Cut between them");
    await eventually(async () => assert.equal(await page.locator("[data-sequence] tr.removed").count(), 3));
    await page.getByRole("button", { name: "Pick row 4", pressed: true }).waitFor();
    await assertAccessible(page);
    for (let stage = 0; stage < 6; stage++) await press("Next stage");
    await see("The evaluator confirms");
    assert.deepEqual([await counts(page, 4), await counts(page, 5), (await rows(page)).length], ["A1 C2 D2", "E1 F1 G2 H2", 8]);
  }, device);
}

scenario("the keyboard picks rows, and in the Contract panel they are cut between", async ({ page, open, see }) => {
  await open({ ...WORKSHOP, p: "contract" });
  await page.getByRole("button", { name: "Pick row 0" }).focus();
  for (const key of [...Array(4).fill("ArrowUp"), "Enter", "ArrowUp", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await see("Rows 4 and 6 carry the same marks");
  await page.getByRole("button", { name: "Next stage" }).waitFor();
});

scenario("a model is contracted until it has no bracket", async ({ open, press, see }) => {
  await open({ ...WORKSHOP, p: "contract", rows: "6.7", stage: "6" });
  await see("The model now has 10 points");
  await press("Pick row 4");
  await press("Pick row 6");
  await see("Rows 4 and 6 carry the same marks");
  for (let stage = 0; stage < 6; stage++) await press("Next stage");
  await see("The model now has 8 points, down from 10.");
  await press("Go on with this model");
  await see("No two rows of this model are equivalent");
});

for (const d of ["nat", "int"]) {
  scenario(`over ${d} equivalent rows are found, and cut between`, async ({ page, open, press, see }) => {
    await open({ f: CALLS, d });
    await press(/^Compare rows/);
    await page.getByRole("heading", { name: /are equivalent$/ }).waitFor();
    assert.equal((await page.locator("[data-count=omega]").count()) > 0, d === "int");
    await press("Cut between them");
    for (let stage = 0; stage < 6; stage++) await press("Next stage");
    await see("The evaluator confirms that the formula still holds");
  });
}

scenario("a generator labels its rows, and shows each condition on them", async ({ page, open, press }) => {
  await open({ f: "order\n[G](order -> <r>job)\n[G](job -> !pi & <r>order)", d: "nat", m: JSON.stringify(MODELS.steady), p: "generator" });
  await line(page, 3).getByText("yinf").waitFor();
  await line(page, 5).getByText("ymax").waitFor();
  assert.deepEqual([await counts(page, 3, ".framed"), await counts(page, 5, ".framed")], ["B1 C1 F1 G1", "B1 C1 F2 G2"]);
  await press(/nothing is pending/);
  await eventually(async () => assert.deepEqual([await counts(page, 3, ".framed"), await counts(page, 5, ".framed")], ["", "F2 G2"]));
  await press(/at least k above/);
  await reload(page);
  await eventually(async () => assert.equal(await page.locator("[data-sequence] tr.spanned").count(), 2));
  await assertAccessible(page);
});

scenario("a day in milliseconds folds its rows and its lengths", async ({ page, open, press }) => {
  await open({ f: DAY, d: "nat", s: "50000000" });
  const all = (await counts(page, 50_000_000)).split(" ").map((count) => Number(count.replace(/\D/g, "")));
  assert.ok(all.length < 12 && all.reduce((sum, count) => sum + count) === 50_000_001);
  const before = (await rows(page)).length;
  await press(/^Show more of \d to 28/);
  await eventually(async () => assert.ok((await rows(page)).length > before));
  await assertAccessible(page);
}, LAPTOP);

scenario("where the table has no bracket yet, equivalent rows are found higher up", async ({ page, open, press }) => {
  await open({ f: DAY, d: "nat" });
  await press("Find equivalent rows higher up");
  await page.getByRole("heading", { name: /are equivalent$/ }).waitFor();
  await eventually(async () => assert.equal(await page.locator("[data-sequence] .picked .tick").count(), 2));
});

scenario("an exercise hides what it asks for", async ({ page, open, press }) => {
  await open({ lesson: "configurations" });
  await press("Start the exercise");
  await line(page, 6).getByText("?").waitFor();
  assert.deepEqual([await counts(page, 5), await counts(page, 6)], ["A1 B3 G1 H1", ""]);
  await open({ lesson: "threshold" });
  await press("Start the exercise");
  await press("Pick row 5");
  await press("Pick row 7");
  await page.getByRole("heading", { name: "Rows 5 and 7", exact: true }).waitFor();
  assert.equal(await page.locator("[data-sequence] .tick").count(), 0);
});

scenario("the complete procedure's walk has the same table", async ({ page, open, press }) => {
  await open({ f: "[G]<r>!pi", d: "finite", stage: "2" });
  assert.deepEqual([await counts(page, 0), await counts(page, 1), await counts(page, 2)], ["A1", "A1 B1", "A1 B1"]);
  assert.equal(await page.locator("[data-sequence] .tick").count(), 2);
  await assertAccessible(page);
  await press("Go to row 0");
  await addressHolds(page, { stage: "1" });
});
