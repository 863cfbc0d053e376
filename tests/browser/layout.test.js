// Where things are on the page, and that they stay there.
import assert from "node:assert/strict";
import { LAPTOP, PHONE, eventually, scenario } from "./harness.js";
import { allAnswered, editor, placeOf } from "./support/playground.js";

/** @typedef {import("playwright-core").Page} Page */

/** What is left of that screen below a browser's own bars. */
const LAPTOP_WINDOW = { viewport: { width: 1366, height: 640 } };
const TABLET = { viewport: { width: 1024, height: 768 } };
const CYCLE = "work\n[G](work -> len=2 & <r>rest)\n[G](rest -> len=1 & <r>work)";

/** @type {(page: Page, selector: string) => Promise<unknown>} */
const boxOf = (page, selector) =>
  page.locator(selector).evaluate((element) => {
    const { x, y, width } = element.getBoundingClientRect();
    return [x, y + scrollY, width].map(Math.round);
  });

/**
 * Whether all of an element can be seen without scrolling the page or a card.
 * @param {Page} page
 * @param {string} selector
 */
const isInSight = (page, selector) =>
  page.locator(selector).first().evaluate(
    (element) => new Promise((resolve) => new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio > 0.99)).observe(element)),
  );

scenario("a first visit is told what this is, until it opens the course", async ({ page, open, see, press }) => {
  await open();
  await see(/a logic of time intervals/);
  await press("Start the course");
  await page.getByRole("region", { name: "Lesson" }).waitFor();
  await open();
  await allAnswered(page);
  assert.equal(await page.locator(".welcome").count(), 0);
});

scenario("the welcome can be hidden for good", async ({ page, open, press }) => {
  await open({ f: "p" });
  await press("Hide this");
  await open({ f: "p" });
  await allAnswered(page);
  assert.equal(await page.locator(".welcome").count(), 0);
});

for (const [name, device] of Object.entries({ "a laptop's screen": LAPTOP, "a laptop's window": LAPTOP_WINDOW })) {
  scenario(`on ${name} the verdict, picture, stepper and configuration are in sight together`, async ({ page, open, see }) => {
    for (const f of [CYCLE, `${CYCLE}${"\n// more".repeat(60)}`]) {
      await open({ f, d: "nat", s: "5" });
      await see("Row 5");
      for (const part of ["[role=status][data-verdict]", "#grid", ".stepper", "[data-sequence] [data-row='5']", ".panel h3"]) {
        assert.ok(await isInSight(page, part), part);
      }
    }
  }, device);
}

for (const [width, height] of [[960, 600], [1024, 768], [1200, 700], [1280, 720], [1920, 1080]]) {
  scenario(`at ${width}×${height} the cards have room, with a lesson and without`, async ({ page, open, verdict }) => {
    for (const lesson of ["", "grid"]) {
      await open({ f: CYCLE, d: "nat", lesson });
      await verdict("sat");
      for (const card of [".question", ".figure", ".panels"]) {
        await eventually(async () => {
          const box = await page.locator(card).boundingBox();
          assert.ok(box && box.width > 330 && box.height > 170 && box.x + box.width <= width, `${card}: ${JSON.stringify(box)}`);
        });
      }
    }
  }, { viewport: { width, height } });
}

for (const [name, device] of Object.entries({ laptop: LAPTOP, tablet: TABLET, phone: PHONE })) {
  scenario(`on a ${name} the tabs keep their two lines, and the grid stays put at the first edit of a drawing`, async ({ page, open, see }) => {
    await open({ f: "p & <r>(len=3 & q)", d: "finite", p: "draw" });
    await allAnswered(page);
    const lines = await page.locator(".tabs button").evaluateAll((tabs) => new Set(tabs.map((tab) => tab.getBoundingClientRect().y)).size);
    assert.equal(lines, 2);
    assert.ok(await page.locator(".tabs").evaluate((tabs) => tabs.scrollWidth <= tabs.clientWidth));
    const position = await placeOf(page, 1, 2);
    await page.locator("#grid").scrollIntoViewIfNeeded();
    const [before, box] = [await boxOf(page, "#grid"), await page.locator("#grid").boundingBox()];
    assert.ok(box);
    await page.mouse.click(box.x + position.x, box.y + position.y);
    await see("This is your drawing.");
    assert.deepEqual([await boxOf(page, "#grid"), await placeOf(page, 1, 2)], [before, position]);
  }, device);
}

for (const [name, device] of Object.entries({ laptop: LAPTOP, tablet: TABLET })) {
  scenario(`on a ${name} the panel and the verdicts have one place, whatever the answer is`, async ({ page, open, verdict }) => {
    await open({ f: "p & q", d: "nat" });
    await verdict("sat");
    const places = () => Promise.all([".panels", ".verdicts"].map((part) => boxOf(page, part)));
    const before = await places();
    await editor(page).fill("<r>p & [r]!p");
    await verdict("unsat");
    await page.locator("[data-proof=checked]").waitFor();
    await eventually(async () => assert.deepEqual(await places(), before));
  }, device);
}

scenario("beside a lesson in a low window, an error is in sight", async ({ page, open, see }) => {
  await open({ f: `${CYCLE}\n${CYCLE} &`, lesson: "grid" });
  await see("Start the exercise");
  await eventually(async () => assert.ok(await isInSight(page, ".diagnostic .place")));
}, LAPTOP_WINDOW);

scenario("a notice moves nothing", async ({ page, open, press, see }) => {
  await open({ f: "p", m: "{" });
  await see(/cannot be read/);
  await allAnswered(page);
  const before = await boxOf(page, ".verdicts");
  await press("Dismiss");
  assert.deepEqual(await boxOf(page, ".verdicts"), before);
}, LAPTOP);
