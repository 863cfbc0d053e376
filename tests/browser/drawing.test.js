// Draw your own model.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { scenario } from "./harness.js";
import { address } from "./support/playground.js";

const GOLDEN = "tests/golden/models/nat.json";
const BLANK = JSON.stringify({ format: 1, domain: "finite", from: 0, to: 4, anchor: [0, 1], letters: {} });

/** @param {(name: string) => Promise<Buffer>} download */
async function saved(download) {
  /** @type {unknown} */
  const model = JSON.parse(String(await download("Save the model")));
  return /** @type {{ to: number, anchor: number[], letters: Record<string, number[][]>, future?: object }} */ (model);
}

scenario("truth follows each stroke, through undo, redo and the link", async ({ page, open, see, press }) => {
  await open({ f: "<r>p", d: "finite", p: "draw" });
  await see("The formula holds");
  await press("Start empty");
  await see("The formula fails on the anchor [0,1]");
  await see("since its body is false on every interval that starts at 1");
  for (const key of ["Enter", "ArrowUp", "ArrowRight", "Enter"]) await page.locator("#grid").press(key);
  await see("since [1,2] is a witness");
  await press("Undo");
  await see("The formula fails");
  await press("Redo");
  await see("The formula holds");
  await open(await address(page));
  await see("since [1,2] is a witness");
});

scenario("the pointer draws on the grid and along the timeline", async ({ page, open, see, download }) => {
  await open({ f: "<r>p", d: "finite", p: "draw", m: BLANK });
  await see("The formula fails");
  const grid = await page.locator("#grid").boundingBox();
  assert.ok(grid);
  await page.mouse.click(grid.x + grid.width * 0.45, grid.y + grid.height * 0.3);
  assert.equal((await saved(download)).letters.p?.length, 1);
  await page.mouse.click(grid.x + grid.width * 0.45, grid.y + grid.height * 0.3);
  assert.deepEqual((await saved(download)).letters, {});

  await page.locator("#timeline").scrollIntoViewIfNeeded();
  const line = await page.locator("#timeline").boundingBox();
  assert.ok(line);
  await page.mouse.move(line.x + line.width - 3, line.y + line.height / 2);
  await page.mouse.down();
  await page.mouse.move(line.x + 3, line.y + line.height / 2, { steps: 4 });
  await page.mouse.up();
  assert.deepEqual((await saved(download)).letters, { p: [[0, 4, 4]] });
});

scenario("points come and go, and the anchor moves", async ({ page, open, see, press, download }) => {
  await open({ f: "<r>len=4", d: "finite", p: "draw", m: BLANK, at: "0.0" });
  await see("The formula fails");
  await press("Add a point");
  await see("The formula holds");
  await press("Remove point 0");
  await press("Move the anchor");
  for (const key of ["ArrowUp", "ArrowUp", "Enter"]) await page.locator("#grid").press(key);
  await see("The formula fails on the anchor [0,2]");
  const { to, anchor } = await saved(download);
  assert.deepEqual({ to, anchor }, { to: 4, anchor: [0, 2] });
});

scenario("a file opens over its own domain, saves unchanged, and its loop can be edited", async ({ page, open, see, download }) => {
  await open({ f: "[G](pi -> <r><r>even)", d: "int", p: "draw" });
  await page.getByLabel("Open a model").setInputFiles(GOLDEN);
  await see("This is your drawing");
  await see("The formula holds");
  assert.match(await address(page), /d=nat/);
  assert.equal(String(await download("Save the model")), readFileSync(GOLDEN, "utf8"));

  const enter = async (/** @type {string} */ label, /** @type {string} */ value) => {
    await page.getByLabel(label).fill(value);
    await page.getByLabel(label).press("Enter");
  };
  await enter("Future period", "3");
  await see("needs at least 6 stored points");
  await enter("Future period", "1");
  await enter("Future cut", "9");
  await see("The cut was moved");
  await see("The formula fails");
  assert.deepEqual((await saved(download)).future, { period: 1, cut: 3 });
});

scenario("a bad file is refused with its fault, and the drawing stays", async ({ page, open, see, download }) => {
  await open({ f: "p", d: "finite", p: "draw", m: BLANK });
  const buffer = Buffer.from(BLANK.replace("[0,1]", "[0,9]"));
  await page.getByLabel("Open a model").setInputFiles({ name: "bad.json", mimeType: "application/json", buffer });
  await see("bad.json was not opened: the anchor [0,9] must be");
  assert.deepEqual((await saved(download)).anchor, [0, 1]);
});

scenario("an unsatisfiable formula can be tried by hand, and undoing that can be redone", async ({ open, see, press, verdict }) => {
  await open({ f: "<r>p & [r]!p", d: "finite", p: "draw" });
  await verdict("unsat");
  await press("Start empty");
  await see("The formula fails");
  await press("Undo");
  await see("There is no model to start from");
  await press("Redo");
  await see("The formula fails");
});

scenario("a very large model file is kept whole, and drawn on request", async ({ page, open, press, see, download }) => {
  const p = Array.from({ length: 60_000 }, (_, x) => [x, x + ((x * x) % 7), x + ((x * x) % 7) + (x % 3 === 0 ? 1 : 0) + ((x * x * x) % 11)]);
  const model = { format: 1, domain: "finite", from: 0, to: 60_100, anchor: [0, 0], letters: { p } };
  await open({ f: "p", d: "finite", p: "draw" });
  await page.getByLabel("Open a model").setInputFiles({ name: "large.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(model)) });
  await press("Draw it anyway");
  await see("This is your drawing.");
  assert.deepEqual(JSON.parse(String(await download("Save the model"))), model);
});
