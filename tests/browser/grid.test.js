// Selecting, panning, zooming and stepping.
import assert from "node:assert/strict";
import { eventually, PHONE, scenario } from "./harness.js";
import { addressHolds, BOTH_WAYS, geometry, middleOfGrid, placeOf } from "./support/playground.js";

scenario("a click selects a cell, and a click below the diagonal drops it", async ({ page, open, see }) => {
  await open(BOTH_WAYS);
  await page.locator("#grid").hover({ position: await placeOf(page, 3, 5) });
  await see("[3,5] after");
  await page.locator("#grid").click({ position: await placeOf(page, 2, 3) });
  await addressHolds(page, { at: "2.3" });
  await see("what ◇ᵣ sees");
  await see(/after ∧ len = 2 on \[3,5\]/);
  await page.locator("#grid").click({ position: await placeOf(page, 3, 1) });
  await addressHolds(page, { at: undefined });
});

scenario("the stepper's buttons, slider and arrow keys reveal rows", async ({ page, open, press, see }) => {
  await open(BOTH_WAYS);
  for (const [button, row] of Object.entries({ "Last row": "5", "Previous row": "4", "First row": "0", "Next row": "1" })) {
    await press(button);
    await addressHolds(page, { s: row });
  }
  await page.keyboard.press("ArrowRight");
  await addressHolds(page, { s: "2" });
  await page.getByRole("slider", { name: "Row" }).fill("3");
  await see(/Point 3 asks its column for after/);
  await see(/Later rows still owe after/);
  const counts = await page.locator(".panel tbody td:nth-child(2)").allInnerTexts();
  assert.equal(counts.reduce((sum, count) => sum + Number(count), 0), 4);
  await press("All rows");
  await addressHolds(page, { s: undefined });
});

scenario("play runs to the last row and stops", async ({ page, open, press }) => {
  await open({ f: "len=2", d: "finite" });
  await press("Play");
  await addressHolds(page, { s: "0" });
  await addressHolds(page, { s: "2" });
  await page.getByRole("button", { name: "Play", pressed: false }).waitFor();
});

scenario("over ℤ a row counts ω columns and is equivalent to an earlier one", async ({ page, open, see }) => {
  await open({ f: "[G](pi -> p)", d: "int", s: "9" });
  await see(/Equivalent to row 8/);
  await page.getByRole("cell", { name: "ω" }).first().waitFor();
});

scenario("an infinite model unrolls as one pans", async ({ page, open, press }) => {
  await open({ f: "[G](pi -> p)", d: "nat" });
  const [fitted, { x, y }] = [await geometry(page), await middleOfGrid(page)];
  for (let drag = 0; drag < 5; drag++) {
    await page.mouse.move(x + 150, y - 150);
    await page.mouse.down();
    await page.mouse.move(x - 150, y + 150, { steps: 3 });
    await page.mouse.up();
  }
  await page.mouse.click(x, y - 150);
  await eventually(async () => assert.match(page.url(), /&at=\d\d\.\d\d&/));
  await press("Fit");
  await eventually(async () => assert.deepEqual(await geometry(page), fitted));
});

scenario("in a model of 2,000 points a click finds the letter, and zooming keeps it in sight", async ({ page, open, press, see }) => {
  // Events at uneven, short distances leave nothing to fold.
  const q = Array.from({ length: 399 }, (_, event) => Array(3).fill(5 * event + (event % 3)));
  const model = { format: 1, domain: "finite", from: 0, to: 1999, anchor: [0, 0], letters: { p: [[0, 1999, 1999]], q } };
  await open({ f: "pi & <r>(len=1999 & p)", d: "finite", m: JSON.stringify(model) });
  const [{ x, y }, { scale }] = [await placeOf(page, 0, 1999), await geometry(page)];
  await page.locator("#grid").click({ position: { x: x + 4, y: y + 4 } });
  await see("The interval [0,1999]");
  for (let times = 0; times < 4; times++) await press("Zoom in");
  assert.ok((await geometry(page)).scale > 3 * scale);
  const after = await placeOf(page, 0, 1999);
  assert.ok(Math.hypot(after.x - x, after.y - y) < 8);
});

scenario(
  "on a phone a tap selects, a finger pans and two fingers zoom",
  async ({ page, open }) => {
    await open(BOTH_WAYS);
    await page.locator("#grid").tap({ position: await placeOf(page, 0, 2) });
    await addressHolds(page, { at: "0.2" });
    const [{ x, y }, before] = [await middleOfGrid(page), await geometry(page)];
    const device = await page.context().newCDPSession(page);
    /** @param {number[][]} moments The offset of each finger from the middle, as time goes by. */
    const gesture = async (...moments) => {
      for (const [index, offsets] of moments.entries()) {
        const touchPoints = offsets.map((offset, id) => ({ x: x + offset, y: y - 40, id }));
        await device.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await gesture([0], [30], [60]);
    await eventually(async () => assert.ok((await geometry(page)).x > before.x + 25));
    await gesture([-30, 30], [-45, 45], [-60, 60]);
    await eventually(async () => assert.ok((await geometry(page)).scale > 1.5 * before.scale));
    await addressHolds(page, { at: "0.2" });
  },
  PHONE,
);
