// Typing a formula and reading its verdicts.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { addressHolds, editor } from "./support/playground.js";

/** @param {import("playwright-core").Page} page */
const answers = (page) => page.locator(".verdict").evaluateAll((cards) => cards.map((card) => card.getAttribute("data-answer")));

scenario("the page opens on a solved example, and says what the picture is", async ({ page, open, verdict, see }) => {
  await open();
  await verdict("sat");
  await page.locator("#grid[data-origin]").waitFor();
  await see(/Each crossing is an interval/);
  await see(/^Notice: /);
});

scenario("it decides as one types, over all three domains", async ({ page, open, verdict, see }) => {
  await open({ f: "p", d: "int" });
  await editor(page).clear();
  await see("Type a formula, or choose an example.");
  await editor(page).pressSequentially("[G]<l>!pi");
  await eventually(async () => assert.deepEqual(await answers(page), ["unsat", "unsat", "sat"]));
  assert.equal(await page.locator(".echo").innerText(), "[G]◇ₗ¬π");
  assert.equal(await page.locator(".editor .modality").first().innerText(), "[G]");
  await page.locator(".verdict[data-domain=nat]").click();
  await verdict("unsat");
  await page.locator("#grid").waitFor({ state: "detached" });
});

scenario("the switch asks for validity and shows a countermodel", async ({ page, open, press, see }) => {
  await open({ f: "<r><r>p -> <r>p", d: "finite" });
  await press("Is it valid?");
  await see(/^Not valid over finite orders/);
  await see(/the formula fails on the ringed one/);
  await editor(page).fill("<r>p -> <r><l><r>p");
  await see(/^Valid over finite orders/);
});

scenario("an error is underlined, fixed with one click, and the fix can be undone", async ({ page, open, press, verdict, see }) => {
  await open({ f: "p", d: "nat" });
  await editor(page).fill("α & G p");
  await see(/^Line 1, column \d+: /);
  assert.match(await page.locator("mark.error").innerText(), /^G/);
  await press("Fix it");
  await verdict("sat");
  assert.doesNotMatch(await editor(page).inputValue(), /& G p/);
  await page.keyboard.press("ControlOrMeta+z");
  await addressHolds(page, { f: "α & G p" });
});

scenario("operator buttons type at the caret, and the syntax card explains them", async ({ page, open, press, see }) => {
  await open({ f: "p & q", d: "nat" });
  await editor(page).press("End");
  await editor(page).press("ArrowLeft");
  await press(/^◇ᵣ/);
  await addressHolds(page, { f: "p & <r>q" });
  await press("Syntax");
  await see("on some interval that starts where this one ends");
});

scenario("a formula file opens, also in UTF-16", async ({ page, open, verdict }) => {
  await open({ f: "p", d: "nat" });
  const buffer = Buffer.from("\ufeff<r>p;\r\n[r]!p\r\n", "utf16le");
  await page.getByLabel("Open", { exact: true }).setInputFiles({ name: "clash.mpnl", mimeType: "text/plain", buffer });
  await verdict("unsat");
  assert.equal((await editor(page).inputValue()).trim(), "<r>p;\n[r]!p");
});

scenario("there are at least 12 examples, each with a verdict and a line on what to notice", async ({ page, open }) => {
  await open();
  const examples = page.getByRole("combobox", { name: "Examples" });
  const count = (await examples.locator("option").count()) - 1;
  assert.ok(count >= 12);
  const notices = new Set();
  for (let index = 0; index < count; index++) {
    await examples.selectOption(String(index));
    await page.locator("[role=status]:is([data-verdict=sat], [data-verdict=unsat])").waitFor();
    notices.add(await page.getByText(/^Notice: /).innerText());
  }
  assert.equal(notices.size, count);
});

scenario("a conjunction of 10,000 terms is decided and drawn", async ({ page, open, verdict, see }) => {
  await open({ f: "false", d: "finite" });
  await editor(page).fill(Array.from({ length: 10_000 }, (_, index) => `p${index}`).join(" & "));
  await verdict("sat");
  await see(/more letters/);
});
