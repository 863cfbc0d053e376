// The proof that stands where the model would.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { address } from "./support/playground.js";

/** @typedef {import("playwright-core").Page} Page */

const DEADLINE = { f: "<r>(len<=5 & ack)\nslow: [G](ack -> len>=8)", d: "int" };

/** @param {Page} page */
const checked = (page) => page.locator('[data-proof="checked"]').waitFor();
/** @param {Page} page */
const current = (page) => page.locator('.proof-steps > [aria-current="step"]');
/** @param {Page} page */
const picture = (page) => page.locator("#proof-line").evaluate((/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());

scenario("a refutation is stepped through, lights its rule, and is kept in the link", async ({ page, open, see, press }) => {
  await open(DEADLINE);
  await checked(page);
  await see("Why there is no model");
  assert.equal(await page.locator(".proof-steps > li").count(), 3);
  const ending = await picture(page);

  await press("First step");
  await page.keyboard.press("ArrowRight");
  await eventually(async () => assert.notEqual(await picture(page), ending));
  await press("Next step");
  await eventually(async () => assert.match(await current(page).innerText(), /By "slow" on \[b,c\], c ≥ b\+8/));
  await eventually(async () => assert.equal((await page.locator(".editor .lit").allTextContents()).join(""), "[G](ack -> len>=8)"));
  assert.match(await page.locator("#announcer").innerText(), /^Step 3\. By "slow"/);

  await eventually(async () => assert.match(await address(page), /step=3/));
  await open(await address(page));
  await checked(page);
  await current(page).getByText("details").click();
  await see(/since ack holds on \[b,c\]/);
});

scenario("a valid formula is supposed to fail", async ({ page, open, see }) => {
  await open({ f: "p -> [r]<l>p", q: "valid", d: "int" });
  await checked(page);
  await see("Why it is valid");
  await see("Suppose that the formula fails on");
});

scenario("an entailment names its rules", async ({ open, see }) => {
  await open({ f: "answer: [G](p -> <r>q)\nidle: [G]!r\nstart: p\n|= <r>q", d: "int" });
  await see("Why it follows");
  await see("Rules used: answer, start.");
});

scenario("the step that needs a last point says so, and the proof goes with its domain", async ({ page, open, see, verdict }) => {
  await open({ f: "[G]<r>!pi", d: "finite" });
  await see("This needs a last point");
  await page.locator(".verdict").nth(1).click();
  await verdict("sat");
  await page.locator(".proof").waitFor({ state: "detached" });
});

scenario("the proof is saved in five forms", async ({ page, open, download }) => {
  await open(DEADLINE);
  await checked(page);
  assert.match(String(await download("Text")), /^3\. By "slow" .* But c ≤ b\+5\. Contradiction\./m);
  assert.match(String(await download("LaTeX")), /\\begin\{enumerate\}.*\$c \\le b\+5\$/s);
  assert.match(String(await download("SVG")), /^<svg.*c ≥ b\+8, yet c ≤ b\+5/s);
  assert.match(String(await download("TikZ")), /^\\begin\{tikzpicture\}/);
  assert.equal(JSON.parse(String(await download("JSON"))).format, 1);
});

scenario("a long proof has an outline and a download", async ({ page, open, see, download }) => {
  const stages = Array.from({ length: 210 }, (_, n) => `[G](t${n} -> <r>t${n + 1})`);
  await open({ f: [...stages, "t0", "[r][r]!t210"].join("\n"), d: "int" });
  // A loaded machine may need more than the first time limits.
  const [outline, more] = [page.getByText("This is its outline."), page.getByRole("button", { name: /^Keep (going|looking)$/ })];
  for (let tries = 0; tries < 3; tries++) {
    await outline.or(more).waitFor({ timeout: 300_000 });
    if (await more.isVisible()) await more.click();
  }
  await see("This is its outline.");
  assert.equal(await page.locator("#proof-line").count(), 0);
  assert.ok(JSON.parse(String(await download("JSON"))).steps.length > 500);
});
