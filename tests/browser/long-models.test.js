// Models with few events on many points: the leading timeline, folds, and the panels.
import assert from "node:assert/strict";
import { eventually, PHONE, scenario } from "./harness.js";
import { address, allAnswered, placeOf } from "./support/playground.js";

/**
 * The rules of a traffic light, with its model as a drawing: green for `20 * unit`, amber for 3, red for `30 * unit`.
 * @param {number} unit
 */
function trafficLight(unit) {
  const [green, period] = [20 * unit, 50 * unit + 3];
  /** @type {(x: number, y: number) => number[][]} */
  const twice = (x, y) => [0, period].map((turn) => [x + turn, y + turn, y + turn]);
  const letters = { green: twice(0, green), amber: twice(green, green + 3), red: twice(green + 3, period) };
  const model = { format: 2, domain: "nat", from: 0, to: 2 * period, anchor: [0, green], future: { period, cut: period }, letters };
  const f = `green; [G](green -> ${green}<=len<=${60 * unit} & <r>amber); [G](amber -> len=3 & <r>red);
[G](red -> ${30 * unit}<=len<=${90 * unit} & <r>green)`;
  return { f, d: "nat", m: JSON.stringify(model) };
}

/** Green lasts 34,560,000. Its ends have the slots -1 and 7, with a fold between them. */
const DAY = trafficLight(1_728_000);

/** @param {import("playwright-core").Page} page */
async function boxes(page) {
  await page.locator("#grid[data-origin]").waitFor();
  const [timeline, grid] = await Promise.all(["#timeline", "#grid"].map((id) => page.locator(id).boundingBox()));
  assert.ok(timeline && grid);
  return { timeline, grid };
}

for (const unit of [1, 1_728_000, 10_000_000_000]) {
  scenario(`at the unit ${unit} the timeline leads, and its phase of 3 can be clicked`, async ({ page, open, see }) => {
    await open(trafficLight(unit));
    await see("folded: click to open");
    const before = await boxes(page);
    assert.ok(before.timeline.y < before.grid.y);
    await page.locator("#timeline").click({ position: { x: before.timeline.width * 0.49, y: 63 } });
    await see(`The interval [${20 * unit},${20 * unit + 3}]`);
    assert.deepEqual((await boxes(page)).grid, before.grid);
  });
}

scenario("a fold opens by a click or a key, stays open in a link, and closes again", async ({ page, open, press, see }) => {
  await open(DAY);
  const columns = () => page.locator("#grid[data-origin]").getAttribute("data-columns");
  const closed = await columns();
  const before = await address(page);
  await page.locator("#grid").hover({ position: await placeOf(page, 3, 3) });
  await see(/Open 1 to 34.559.999/);
  await page.locator("#grid").click({ position: await placeOf(page, 3, 3) });
  await see("Fold again");
  await eventually(async () => assert.notEqual(await address(page), before));
  await open(await address(page));
  assert.notEqual(await columns(), closed);
  await press("Fold again");
  await eventually(async () => assert.equal(await columns(), closed));

  await page.locator("#grid").focus();
  for (const key of ["ArrowUp", "ArrowDown", "o"]) await page.keyboard.press(key);
  await see("Fold again");
});

scenario("the stepper leaps from change to change, and counts ranges of columns", async ({ page, open, press, see }) => {
  await open({ ...DAY, s: "1000" });
  await press("Next change");
  await see(/^row 34.560.000$/);
  await see(/This row supplies green for column 0/);
  await page.getByRole("cell", { name: /34.559.996.×.1/ }).waitFor();
  await press("Next change");
  await see(/^row 34.560.001$/);
  await press("Previous change");
  await see(/^row 34.560.000$/);
  await page.getByRole("slider", { name: "Row" }).fill("10");
  await see(/^row 34.560.003$/);
  await press("Play");
  await see(/^row 34.560.00[4-9]$/);
});

scenario("a long model has a generator, and can be drawn on and exported", async ({ page, open, press, see, download }) => {
  await open({ ...DAY, p: "generator" });
  // The verdicts move the panel when they arrive.
  await allAnswered(page);
  await press("Unfold a period");
  await see(/confirms that the formula still holds/);

  await open({ ...DAY, p: "draw" });
  await see(/The formula holds on the anchor/);
  await page.locator("#grid").click({ position: await placeOf(page, -1, 7) });
  await see(/The formula fails on the anchor/);

  await open({ ...DAY, p: "export" });
  assert.match(String(await download("SVG")), /repeats every 86.400.003/);
});

scenario("contraction names what is too large", async ({ open, see }) => {
  const model = { format: 2, domain: "finite", from: 0, to: 2e6, anchor: [0, 2e6], letters: { p: [[0, 2e6, 2e6]] } };
  await open({ f: "len=2000000 & p", d: "finite", m: JSON.stringify(model), p: "contract" });
  await see(/up to 200 points. This model has 2.000.001/);
});

scenario(
  "on a phone a long model fits the screen",
  async ({ page, open }) => {
    await open({ ...DAY, s: "86400003" });
    await boxes(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  },
  PHONE,
);
