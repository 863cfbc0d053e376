// The lessons: the way through them, their terms, and their ticks.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { PHONE, eventually, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { choose } from "./support/course.js";
import { editor, editorText, placeOf } from "./support/playground.js";

/**
 * @typedef {import("playwright-core").Page} Page
 * @typedef {{ title: string, formula: string, domain: string, verdicts: ("sat" | "unsat")[], link?: { p?: string } }} Example
 * @typedef {{ kind: string, solution: string }} Exercise
 * @typedef {{ id: string, title: string, body: { example?: Example }[], exercise: Exercise }} Lesson
 */

const LAPTOP = { viewport: { width: 1366, height: 768 } };

const LESSONS = readdirSync("www/lessons").filter((file) => /^\d/.test(file)).sort().map((file) => {
  /** @type {unknown} */
  const lesson = JSON.parse(readFileSync(`www/lessons/${file}`, "utf8"));
  return /** @type {Lesson} */ (lesson);
});

/**
 * The right choices, by their labels, for each kind of exercise that has a form.
 * @type {Record<string, string[]>}
 */
const CHOICES = {
  step: ["line 3: [G](cook -> <r>serve)", "[b,c]"],
  atom: ["true", "false", "true", "true", "false", "false", "false"],
  configuration: ["1", "0", "1", "1", "3", "1"],
  equivalent: ["5", "7"],
  cut: ["0", "5", "2", "6", "7"],
  generator: ["5", "9"],
};

/**
 * Waits until the top of the element, and its first 40 pixels or all of it, are in the window and under nothing else.
 * @param {import("playwright-core").Locator} locator
 */
const inSight = (locator) =>
  eventually(async () => {
    const isSeen = await locator.first().evaluate((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return [4, Math.min(height - 4, 40)].every((down) => element.contains(document.elementFromPoint(left + width / 2, top + down)));
    });
    assert.ok(isSeen, `${locator.toString()} is out of sight`);
  });

/**
 * @param {Page} page
 * @param {Exercise} exercise
 */
async function solve(page, { kind, solution }) {
  if (kind === "write") return editor(page).fill(`!!(${solution})`);
  if (kind !== "draw") return choose(page, CHOICES[kind] ?? []);
  await page.getByText("This is your drawing.").waitFor();
  await page.locator("#grid").click({ position: await placeOf(page, 0, 2) });
  await page.getByRole("button", { name: "Move the anchor" }).click();
  await page.locator("#grid").click({ position: await placeOf(page, 0, 2) });
}

for (const [name, device] of Object.entries({ "a light laptop": LAPTOP, "a dark phone": { ...PHONE, colorScheme: /** @type {const} */ ("dark") } })) {
  const isPhone = device !== LAPTOP;
  scenario(`on ${name} the whole course can be worked through, in sight and without barriers`, async ({ page, open, see, press, verdict, screenshot }) => {
    await open();
    await press("Course");
    for (const lesson of LESSONS) {
      await inSight(page.getByRole("heading", { name: lesson.title, exact: true }));
      for (const [index, { example }] of lesson.body.entries()) {
        if (!example) continue;
        await press(example.title);
        await eventually(async () => assert.equal(await editorText(page), example.formula));
        const expected = example.verdicts[["finite", "nat", "int"].indexOf(example.domain)] ?? "unknown";
        await verdict(expected);
        await inSight(page.locator(expected === "sat" ? "#grid" : example.link?.p ? ".panels" : "[data-proof=checked]"));
        if (process.env.MPNL_SHOTS) await screenshot(`course-${name}-${lesson.id}-${index}`);
        if (!isPhone) continue;
        await press("Back to the lesson");
        await inSight(page.getByRole("button", { name: example.title, exact: true }));
      }
      await press("Start the exercise");
      await inSight(page.getByRole("region", { name: "Exercise" }));
      await see(/^(Press the cells|Write your answer|Make every choice)/);
      await press("Give me a hint");
      await inSight(page.getByText("Hint 1."));
      await solve(page, lesson.exercise);
      await see("Correct:");
      await assertAccessible(page);
      if (lesson !== LESSONS.at(-1)) await press("On to the next lesson");
    }
    await see("That was the last lesson");
    await see(`${LESSONS.length} of ${LESSONS.length} lessons finished.`);
  }, { ...device, reducedMotion: "reduce" });
}

scenario("on a phone a construction's button and the grid are in sight together", async ({ page, open, see, press }) => {
  await open({ lesson: "threshold" });
  await press("Too few columns");
  await see("Rows 1 and 4 are not equivalent");
  await inSight(page.locator("#grid"));
  await inSight(page.getByRole("button", { name: "Cut all the same" }));
  await open({ lesson: "configurations" });
  await press("Start the exercise");
  await press("Show the grid");
  await inSight(page.locator("#grid"));
  await assertAccessible(page);
  await press("Back to the exercise");
  await inSight(page.getByRole("region", { name: "Exercise" }));
}, PHONE);

scenario("a term opens its definition in place, by pointer, touch and keyboard", async ({ page, open }) => {
  const entry = readFileSync("docs/glossary.md", "utf8").split("## witness\n\n")[1]?.split("\n\n")[0];
  await open({ lesson: "neighbours" });
  const [term, note] = [page.getByRole("button", { name: "witness", exact: true }), page.getByRole("note")];
  const below = () => page.getByRole("button", { name: "A neighbour on each side" }).boundingBox();
  const before = await below();
  await term.tap();
  assert.equal(await note.textContent(), `witness${entry}`);
  assert.deepEqual(await below(), before);
  await inSight(note);
  await assertAccessible(page);
  await note.tap();
  await note.waitFor({ state: "detached" });
  for (const [opening, closing] of /** @type {const} */ ([["Enter", "Escape"], ["Space", "Tab"]])) {
    await term.press(opening);
    await page.locator(".term[aria-expanded=true]").waitFor();
    await term.press(closing);
    await note.waitFor({ state: "detached" });
  }
  await term.click();
  await page.getByRole("button", { name: "diamond", exact: true }).click();
  await eventually(async () => assert.match(String(await note.textContent()), /^diamond<r>ψ/));
}, PHONE);

scenario("no markup shows as text in the lesson on generators", async ({ page, open, see, press }) => {
  await open({ lesson: "generators" });
  await press("A generator over ℤ");
  await see("Unfold a period");
  await page.getByRole("region", { name: "Lesson" }).getByRole("button", { name: "ypast" }).click();
  await page.getByRole("note").waitFor();
  assert.doesNotMatch(await page.locator("main").innerText(), /`|y_|[{}*]/);
});

scenario("a finished lesson has its tick on the next visit, until the ticks are cleared", async ({ page, open, see, press }) => {
  await open({ lesson: "lengths" });
  await page.evaluate(() => localStorage.setItem("mpnl.course.1", "grid\nof-a-later-release\n"));
  await press("Start the exercise");
  await editor(page).fill("[r](job -> len<5)");
  await see("2 of 13 lessons finished.");
  assert.equal(await page.evaluate(() => localStorage.getItem("mpnl.course.1")), "grid\nof-a-later-release\nlengths\n");
  await open({ lesson: "atoms" });
  const ticked = () => page.locator(".lesson option", { hasText: "✓" }).allTextContents();
  assert.deepEqual(await ticked(), ["✓ 1. Intervals and the grid", "✓ 3. Lengths"]);
  await press("Clear the ticks");
  await open({ lesson: "atoms" });
  await see("0 of 13 lessons finished.");
});

for (const [state, script] of Object.entries({
  full: "Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError'); }",
  forbidden: "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('no', 'SecurityError'); } })",
})) {
  scenario(`when storage is ${state}, ticks last for the visit and the page says so`, async ({ page, open, see, press }) => {
    await page.addInitScript(script);
    await open({ lesson: "threshold" });
    await press("Start the exercise");
    await choose(page, ["5", "7"]);
    await press("On to the next lesson");
    await see("1 of 13 lessons finished. This browser will not keep the ticks");
  });
}
