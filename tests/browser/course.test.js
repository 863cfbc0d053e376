// The lessons, their exercises, and exercises that a teacher sets.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { PHONE, eventually, scenario } from "./harness.js";
import { address, editor, editorText } from "./support/playground.js";

/**
 * @typedef {{ title: string, formula: string, domain: string, verdicts: ("sat" | "unsat")[] }} Example
 * @typedef {{ kind: string, solution: string }} Exercise
 * @typedef {{ id: string, title: string, body: { example?: Example }[], exercise: Exercise }} Lesson
 */

const LESSONS = readdirSync("www/lessons").sort().map((file) => {
  /** @type {unknown} */
  const lesson = JSON.parse(readFileSync(`www/lessons/${file}`, "utf8"));
  return /** @type {Lesson} */ (lesson);
});

/**
 * @param {import("playwright-core").Page} page
 * @param {string[]} keys
 */
async function onGrid(page, keys) {
  for (const key of keys) await page.locator("#grid").press(key);
}

scenario("the whole course can be worked through", async ({ page, open, see, press, verdict, screenshot }) => {
  await open();
  await press("Course");
  for (const lesson of LESSONS) {
    await page.getByRole("heading", { name: lesson.title, exact: true }).waitFor();
    for (const [index, { example }] of lesson.body.entries()) {
      if (!example) continue;
      await press(example.title);
      await eventually(async () => assert.equal(await editorText(page), example.formula));
      await verdict(example.verdicts[["finite", "nat", "int"].indexOf(example.domain)] ?? "unknown");
      if (process.env.MPNL_SHOTS) await screenshot(`course-${lesson.id}-${index}`);
    }
    await press("Start the exercise");
    if (lesson.exercise.kind === "write") {
      await editor(page).fill("true");
      await see("asks too little");
      await editor(page).fill(`!!(${lesson.exercise.solution})`);
      await see("Correct:");
    } else {
      await see("the formula fails on your anchor");
    }
    if (lesson !== LESSONS.at(-1)) await press("Next lesson");
  }
});

scenario("a wrong answer gets a model that tells the two apart", async ({ page, open, see, press, screenshot }) => {
  await open({ lesson: "neighbours" });
  await press("Start the exercise");
  await editor(page).fill("<r>p");
  await see("your formula is true where the intended one is false");
  await screenshot("course-wrong");
  await open(await address(page));
  await see("asks too little");
  await editor(page).fill("<r>p & [l]!q & pi");
  await see("asks too much");
  await editor(page).fill("!<l>q & ![r]!p");
  await see("Correct: over ℤ");
  await press("Leave the exercise");
  await page.getByRole("region", { name: "Exercise" }).waitFor({ state: "detached" });
});

scenario("an exercise is judged only over its own domain", async ({ page, open, see, press }) => {
  // Over ℤ no point is first, so `false` would pass.
  await open({ f: "false", task: "Start at the first point.", key: "[l]pi", kind: "write", over: "nat", d: "int" });
  await see("This exercise is set over ℕ");
  assert.equal(await page.getByText("Correct:").count(), 0);
  await press("Go back there");
  await see("asks too much");
});

scenario("the first exercise can be drawn on a phone", async ({ page, open, see, press, screenshot }) => {
  await open({ lesson: "grid" });
  await press("Start the exercise");
  await see("the formula fails on your anchor");
  await screenshot("course-phone");
  await onGrid(page, ["Enter", "ArrowUp", "Enter"]);
  await press("Move the anchor");
  await onGrid(page, ["Enter"]);
  await see("Correct: the formula holds");
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), PHONE.viewport.width);
}, PHONE);

scenario("a teacher's link sets the task, as plain text", async ({ page, open, see, press }) => {
  const task = "Say <b>p</b> comes next & last.";
  await open({ f: "<r>(len=1 & p)", d: "nat", p: "teach" });
  await page.getByLabel("The task, in your words").fill(task);
  await press("Copy the exercise link");
  await open(String(await page.evaluate("navigator.clipboard.readText()")));
  await see(task);
  assert.equal(await editorText(page), "");
  await editor(page).fill("[r](len=1 -> p)");
  await see("Correct: over ℕ");
});

scenario("a teacher is warned of a drawing that nobody can make", async ({ page, open, see, press }) => {
  await open({ f: "[G]<r>!pi", d: "finite", p: "teach" });
  await press("Draw a model");
  await see("nobody can draw one");
  await editor(page).fill("len=1");
  await press("Try it");
  await see("Correct: the formula holds");
});

scenario("a broken exercise says so", async ({ open, see }) => {
  await open({ f: "p", task: "Anything.", key: "p &", kind: "write", d: "int" });
  await see("This exercise is broken");
});
