// A teacher's sheet: written on the page, answered, handed in, printed and edited again.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { PHONE, eventually, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { choose } from "./support/course.js";
import { editor, editorText } from "./support/playground.js";

/** @typedef {import("playwright-core").Page} Page */

const ORDERS = await readFile("tests/golden/sheets/orders.sheet.json", "utf8");
const [HANDED_OUT, HANDED_IN] = (await readFile("tests/golden/sheets/links.txt", "utf8")).split("\n");
const LAPTOP = { viewport: { width: 1366, height: 768 } };

const group = (/** @type {Page} */ page, /** @type {string} */ name) => page.getByRole("group", { name, exact: true });
const button = (/** @type {Page} */ page, /** @type {string} */ name) => page.getByRole("button", { name, exact: true });
const copied = (/** @type {Page} */ page) => page.evaluate(() => navigator.clipboard.readText());
const file = (/** @type {string | Buffer} */ text) => ({ name: "week.sheet.json", mimeType: "application/json", buffer: Buffer.from(text) });

/**
 * Waits until the sheet's exercises are judged so.
 * @param {Page} page
 * @param {string[]} expected
 */
const standings = (page, expected) => eventually(async () => assert.deepEqual(await page.locator(".standing").allTextContents(), expected));

for (const [device, options] of Object.entries({ laptop: LAPTOP, "dark phone": { ...PHONE, colorScheme: /** @type {const} */ ("dark") } })) {
  scenario(`on a ${device} a sheet is written, answered and handed in`, async ({ page, open, see, press, verdict, screenshot }) => {
    const shot = (/** @type {string} */ name) => screenshot(`sheet-${device.replace(" ", "-")}-${name}`);
    await open({ f: "brew & len=1 & <r>(len=4 & <r>(pour & len=1))", d: "finite", p: "teach" });
    await verdict("sat");
    await press("Write a new sheet");
    await page.getByLabel("Title", { exact: true }).pressSequentially("Tea <b>time</b>");
    await press("Add text");
    await group(page, "Text 1").getByRole("textbox").fill("Tea needs `brew`.\n\n<img src=x onerror=alert(1)>");
    await press("Add example");
    await group(page, "Example 1").getByLabel("Its title").fill("One cup");
    await press("Add exercise");
    const first = group(page, "Exercise 1");
    await first.getByLabel("The task").fill("Every brew is followed at once by a pour.");
    await first.getByLabel("The solution", { exact: true }).fill("[G](brew -> <r>pour");
    await first.getByText("This cannot be set").waitFor();
    await first.getByLabel("The solution", { exact: true }).fill("[G](brew -> <r>pour)");
    await first.getByLabel("Hints").pressSequentially("Use a box.\nThen a diamond.\n");
    await first.getByText("Checked").waitFor();
    await press("Add exercise");
    const second = group(page, "Exercise 2");
    await second.getByRole("combobox", { name: "Kind of exercise" }).selectOption("atom");
    await second.getByLabel("The task").fill("What holds on the anchor?");
    await second.getByText("Checked").waitFor();
    await page.getByRole("checkbox", { name: "Withhold the solutions" }).check();
    await see("A link cannot keep a secret.");
    await assertAccessible(page);
    await shot("editor");
    await press("Copy the link for students");
    const link = await copied(page);

    await page.evaluate(() => localStorage.clear());
    await open(link);
    await page.getByRole("heading", { name: "Tea <b>time</b>" }).waitFor();
    await see("<img src=x onerror=alert(1)>");
    assert.equal(await button(page, "Edit the sheet").count(), 0);
    assert.equal(await first.locator(".letters").textContent(), "Letters: brew, pour");
    await assertAccessible(page);
    await shot("handed-out");
    await first.getByRole("button").click();
    await press("Give me a hint");
    await press("Give me a hint");
    await see("Hint 2. Then a diamond.");
    assert.equal(await button(page, "Give me a hint").getAttribute("aria-disabled"), "true");
    assert.equal(await button(page, "Show the solution").count(), 0);
    await editor(page).fill("[G](!brew | <r>pour)");
    await see("Correct:");
    await assertAccessible(page);
    await shot("exercise");
    await press("Next exercise");
    await page.locator(".picks select").first().waitFor();
    await choose(page, Array(await page.locator(".picks select").count()).fill("false"));
    await press("Go to handing in");
    await page.getByLabel("Your name").fill("Number 7");
    await press("Copy the link with my answers");

    await open(await copied(page));
    await standings(page, ["✓ Right", "✗ Not right"]);
    await see("Answers of Number 7: 1 of 2 exercises right.");
    await assertAccessible(page);
    await shot("handed-in");
    await first.getByRole("button").click();
    await eventually(async () => assert.equal(await editorText(page), "[G](!brew | <r>pour)"));

    await open(link);
    await press("Bring back my answers");
    await standings(page, ["✓ Right", "✗ Not right"]);
  }, options);
}

scenario("a sheet's file opens, is edited again, and Back undoes a removal", async ({ page, open, see, press, download }) => {
  await open({ f: "p" });
  await page.getByLabel("Open", { exact: true }).setInputFiles(file(ORDERS));
  await press("The workshop");
  await press("Edit the sheet");
  const parts = (/** @type {string[]} */ names) => eventually(async () => assert.deepEqual(await page.locator(".part h3").allTextContents(), names));
  await group(page, "Example 1").getByRole("button", { name: "Move down" }).click();
  await parts(["Text 1", "Exercise 1", "Example 1", "Exercise 2", "Exercise 3"]);
  await group(page, "Exercise 3").getByRole("button", { name: "Move up" }).click();
  await eventually(async () => assert.equal(await group(page, "Exercise 2").getByLabel("The task").inputValue(), "Find two equivalent rows."));
  await group(page, "Text 1").getByRole("button", { name: "Remove" }).click();
  await parts(["Exercise 1", "Example 1", "Exercise 2", "Exercise 3"]);
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await page.goBack();
  await parts(["Text 1", "Exercise 1", "Example 1", "Exercise 2", "Exercise 3"]);
  await page.getByLabel("Title", { exact: true }).fill("Week 4");
  await page.getByRole("checkbox", { name: "Withhold the solutions" }).check();
  const saved = await download("Save as a file");
  await press("Preview and print");
  await button(page, "Edit the sheet").waitFor();

  await open({ f: "p", p: "teach" });
  await page.getByRole("combobox", { name: "Your sheets" }).selectOption({ label: "Week 4" });
  await parts(["Text 1", "Exercise 1", "Example 1", "Exercise 2", "Exercise 3"]);
  await page.evaluate(() => localStorage.clear());
  await open({ f: "p", p: "teach" });
  await page.getByLabel("Edit a sheet's file").setInputFiles(file(saved));
  await see("A link cannot keep a secret.");
  assert.equal(await page.getByLabel("Title", { exact: true }).inputValue(), "Week 4");
});

scenario("a sheet offers the teacher's words with the solution", async ({ page, site, open, see, press }) => {
  await open(`${site.url}#${HANDED_OUT}`);
  await group(page, "Exercise 1").getByRole("button").click();
  await press("Show the solution");
  await see("The length belongs inside the diamond.");
  await press("Use this answer");
  await press("Back to the sheet");
  await standings(page, ["✓ Right", "", ""]);
});

scenario("a teacher is told when answers come with another sheet than theirs", async ({ page, site, open, press }) => {
  await open(`${site.url}#${HANDED_OUT}`);
  await press("Edit the sheet");
  await open(`${site.url}#${HANDED_IN}`);
  await standings(page, ["✓ Right", "✗ Not right", "✓ Right"]);
  await page.getByRole("region", { name: "Sheet" }).getByText("This is not the sheet").waitFor();
});

scenario("a bad sheet is refused with its cause, and nothing is lost", async ({ page, site, open, see, press }) => {
  await open({ f: "kept" });
  await page.getByLabel("Open", { exact: true }).setInputFiles(file(ORDERS.replace('"sheet": 1', '"sheet": 9')));
  await page.getByRole("alert").getByText("format 9").waitFor();
  assert.equal(await editorText(page), "kept");
  await open(`${site.url}#${HANDED_OUT?.slice(0, 300)}`);
  await page.getByRole("heading", { name: "This sheet cannot be opened" }).waitFor();
  await assertAccessible(page);
  await open(`${site.url}#${HANDED_OUT}`);
  await press("Edit the sheet");
  await group(page, "Text 1").getByRole("textbox").fill("x".repeat(10_001));
  await see(/text 1 has more than 10.000 characters/);
});

scenario("on paper a sheet stands alone, in light colours, with its figures and blanks", async ({ page, site, open }) => {
  await open(`${site.url}#${HANDED_OUT}`);
  await page.locator(".chosen").waitFor({ state: "attached" });
  await page.pdf({ path: "target/screenshots/sheet.pdf" });
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(".printed-figure svg:visible").count(), 2);
  assert.equal(await page.locator(".blank:visible").count(), 4);
  assert.equal(await page.locator("canvas:visible, input:visible, button:not(.example):visible").count(), 0);
  const sheet = page.getByRole("region", { name: "Sheet" });
  assert.equal(await sheet.evaluate((card) => getComputedStyle(card).backgroundColor), "rgb(255, 255, 255)");
  assert.ok(await sheet.evaluate((card) => card.getBoundingClientRect().bottom <= document.documentElement.scrollHeight));
  assert.doesNotMatch(await sheet.innerText(), /len=2/);
}, { colorScheme: "dark" });

scenario("a single exercise shows its letters, and can withhold its solution", async ({ page, open, see, press }) => {
  await open({ f: "[G](knock -> <r>answer)", p: "teach" });
  await page.getByRole("checkbox", { name: "Withhold the solution" }).check();
  await see("A link cannot keep a secret.");
  await assertAccessible(page);
  await press("Copy the exercise link");
  assert.doesNotMatch(await copied(page), /knock/);
  await open(await copied(page));
  await see("Letters: answer, knock");
  assert.equal(await button(page, "Show the solution").count(), 0);
  await press("Set a task");
  await press("Complete a proof");
  await editor(page).fill("[G](!knock | <r>answer)");
  await see("Correct:");
});

scenario("the arrow keys move through a field of the editor, and not through the rows", async ({ page, site, open, press, verdict }) => {
  await open(`${site.url}#${HANDED_OUT}`);
  await press("The workshop");
  await press("Edit the sheet");
  await verdict("sat");
  const slider = page.getByRole("slider", { name: "Row" });
  await eventually(async () => assert.equal(await slider.inputValue(), "3"));
  await group(page, "Text 1").getByRole("textbox").press("ArrowRight");
  assert.equal(await slider.inputValue(), "3");
});
