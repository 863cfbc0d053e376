// Exercises: their feedback and help, and those that a teacher sets.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { choose } from "./support/course.js";
import { address, editor, editorText } from "./support/playground.js";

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

scenario("the first exercise can be drawn with the keyboard", async ({ page, open, see, press }) => {
  await open({ lesson: "grid" });
  await press("Start the exercise");
  await see("Press the cells of the grid to draw");
  for (const key of ["Enter", "ArrowUp", "Enter"]) await page.locator("#grid").press(key);
  await see("the formula fails on your anchor");
  await press("Move the anchor");
  await page.locator("#grid").press("Enter");
  await see("Correct: the formula holds");
});

scenario("an answer with other letters is told the task's", async ({ page, open, see, press }) => {
  await open({ lesson: "lengths" });
  await press("Start the exercise");
  await editor(page).fill("[r](task -> len<=4)");
  await see("Your formula uses task, but the task speaks only of job.");
});

scenario("hints come one by one, then the solution, and a link keeps them", async ({ page, open, see, press }) => {
  await open({ lesson: "grid" });
  await press("Start the exercise");
  await press("Give me a hint");
  await see("Hint 1.");
  assert.equal(await page.getByText("Hint 2.").count(), 0);
  await press("Give me a hint");
  await see("Hint 2.");
  await page.reload();
  await see("Hint 2.");
  await press("Show the solution");
  await see("The formula is read on the anchor alone");
  await press("Use this answer");
  await see("Correct: the formula holds");
});

scenario("the proof is withheld until its missing step is named", async ({ page, open, see, press, verdict }) => {
  await open({ lesson: "proofs" });
  await press("Start the exercise");
  await choose(page, ["line 3: [G](cook -> <r>serve)", "[a,b]"]);
  await see("That is the rule, but not on [a,b]");
  await verdict("unsat");
  assert.equal(await page.getByRole("region", { name: "Proof" }).count(), 0);
  await page.reload();
  await see("That is the rule, but not on [a,b]");
  await choose(page, ["line 3: [G](cook -> <r>serve)", "[b,c]"]);
  await page.locator("[data-proof=checked]").waitFor();
});

scenario("the panels do not give an answer away", async ({ page, open, see, press }) => {
  await open({ lesson: "configurations" });
  await press("Start the exercise");
  await see("This panel would give the answer away");
  await press("Show the solution");
  await see(/^Row 6$/);
  await open({ lesson: "threshold" });
  await press("Start the exercise");
  await press("First row");
  for (let row = 0; row < 7; row++) await press("Next row");
  await see(/^Row 7$/);
  assert.equal(await page.getByText("Equivalent to row").count(), 0);
  await choose(page, ["3", "5"]);
  await see("Counts may differ only if both reach the threshold of 2");
  await choose(page, ["7", "5"]);
  await see("Equivalent to row 5");
});

scenario("the way back to an exercise's model keeps the answer", async ({ page, open, see, press }) => {
  await open({ lesson: "generators" });
  await press("Start the exercise");
  await choose(page, ["5", "7"]);
  await see("column 4 still has job pending");
  await editor(page).fill("p");
  await press("Go back there");
  await eventually(async () => assert.match(await editorText(page), /^order/));
  await see("column 4 still has job pending");
  assert.equal(await page.getByRole("button", { name: "Go back there" }).count(), 0);
});

scenario("a teacher sets a task on the model in the picture, and is told if it has no answer", async ({ page, open, see, press }) => {
  await open({ f: "<r>(len=3 & p)", d: "finite", p: "teach" });
  await press("Find equivalent rows");
  await see("has no equivalent rows");
  await press("Give a configuration");
  const row = page.getByRole("spinbutton", { name: "Row" });
  await row.fill("2");
  await row.press("Enter");
  await press("Copy the exercise link");
  await open(String(await page.evaluate("navigator.clipboard.readText()")));
  await see("How many columns of row 2 carry each mark?");
  await press("Show the solution");
  await press("Use this answer");
  await see("Correct:");
});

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
