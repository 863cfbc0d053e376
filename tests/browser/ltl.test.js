// LTL and MLTL in the editor.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { address, addressHolds, editor, editorText } from "./support/playground.js";

/** @param {import("playwright-core").Page} page */
const language = (page) => page.getByRole("combobox", { name: "Language" });

scenario("a text is read as LTL, its model is a trace, and the link keeps that", async ({ page, open, press, see, verdict }) => {
  await open({ f: "p & G(p <-> X !p)", d: "int" });
  await see(/^Line 1, column/);
  await press("Read it as LTL");
  await addressHolds(page, { from: "ltl", d: "nat" });
  await open(await address(page));
  await verdict("sat");
  await see(/Steps \d+ to \d+ repeat for ever/);
  const values = await page.getByRole("group", { name: "Trace" }).locator("tbody td").allTextContents();
  assert.ok(values.length >= 2);
  assert.deepEqual(values, values.map((_, step) => String(step % 2 === 0)));
  assert.equal(await page.locator(".editor .modality").first().innerText(), "G");
});

scenario("the translation can be seen and opened, and has the same verdict", async ({ page, open, press, see }) => {
  await open({ f: "G p -> F p", from: "ltl", q: "valid" });
  await see(/^Valid over ℕ/);
  await press("Symbols");
  assert.match(await page.getByRole("group", { name: "Translation into MPNL" }).innerText(), /\|= /);
  await press("Open the translation");
  await see(/^Follows over ℕ/);
  assert.equal(await language(page).inputValue(), "mpnl");
  await page.goBack();
  await eventually(async () => assert.equal(await editorText(page), "G p -> F p"));
});

scenario("MLTL reads a bounded until in its own way", async ({ page, open, press, verdict }) => {
  await open({ f: "!a;\nidle;\na U[2,3] b", from: "ltl" });
  await verdict("unsat");
  await press("Show the statements that clash");
  await page.getByRole("listitem").filter({ hasText: /^line 3: .*a U\[2,3\] b/ }).waitFor();
  await language(page).selectOption("mltl");
  await verdict("sat");
});

scenario("a file's extension names its language, and a draft keeps it", async ({ page, open, verdict }) => {
  await open({ f: "p", d: "int" });
  await page.getByLabel("Open", { exact: true }).setInputFiles({ name: "a.pltl", mimeType: "text/plain", buffer: Buffer.from("G p & F !p") });
  await verdict("unsat");
  await editor(page).fill("G p & F q");
  await verdict("sat");
  await open();
  await verdict("sat");
  assert.deepEqual([await language(page).inputValue(), await editorText(page)], ["ltl", "G p & F q"]);
});

scenario("switching to MLTL and back keeps the domain", async ({ page, open, verdict }) => {
  for (const d of ["nat", "int"]) {
    await open({ f: "p", d });
    await language(page).selectOption("mltl");
    await addressHolds(page, { from: "mltl", d: "nat" });
    await language(page).selectOption("mpnl");
    await verdict("sat");
    await addressHolds(page, { from: undefined, d });
  }
});
