// Typing a formula and reading its verdicts.
import assert from "node:assert/strict";
import { PHONE, eventually, scenario } from "./harness.js";
import { addressHolds, editor, editorText, paste } from "./support/playground.js";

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
  assert.equal(await page.locator(".echo").innerText(), "At all times, there is a point earlier.");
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
  await editor(page).fill("α & len < 2.5");
  await see(/^Line 1, column \d+: /);
  assert.match(await page.locator(".cm-lintRange-error").first().innerText(), /^2\.5/);
  await press("Fix it");
  await verdict("sat");
  assert.equal(await editorText(page), "α & len <= 2");
  await page.keyboard.press("ControlOrMeta+z");
  await addressHolds(page, { f: "α & len < 2.5" });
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
  assert.equal((await editorText(page)).trim(), "<r>p;\n[r]!p");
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
  await paste(page, Array.from({ length: 10_000 }, (_, index) => `p${index}`).join(" & "));
  await verdict("sat");
  await see(/more letters/);
});

scenario("lines are numbered, brackets are matched, and Ctrl+/ switches comments", async ({ page, open, verdict }) => {
  await open({ f: "(p & (q | r));\nfalse", d: "nat" });
  await verdict("unsat");
  assert.deepEqual(await page.locator(".cm-gutterElement").filter({ visible: true }).allInnerTexts(), ["1", "2"]);
  await editor(page).press("ControlOrMeta+Home");
  await eventually(async () => assert.deepEqual(await page.locator(".editor .matched").allInnerTexts(), ["(", ")"]));
  await editor(page).press("ControlOrMeta+End");
  await editor(page).press("ControlOrMeta+/");
  await verdict("sat");
  assert.equal(await editorText(page), "(p & (q | r));\n// false");
  await editor(page).press("ControlOrMeta+/");
  await verdict("unsat");
});

scenario("undo does not cross into another example", async ({ page, open }) => {
  await open({ f: "p", d: "nat" });
  await editor(page).fill("mine");
  await page.getByRole("combobox", { name: "Examples" }).selectOption("1");
  const example = await editorText(page);
  await editor(page).fill("edited");
  for (let times = 0; times < 3; times++) await editor(page).press("ControlOrMeta+z");
  assert.equal(await editorText(page), example);
});

scenario("Tab leaves the editor, and its arrow keys do not step", async ({ page, open }) => {
  await open({ f: "len=3", d: "finite" });
  await page.locator("#grid[data-origin]").waitFor();
  await editor(page).press("ControlOrMeta+End");
  await editor(page).press("ArrowRight");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(".operator:focus").count(), 1);
  await addressHolds(page, { f: "len=3", s: undefined });
});

scenario("an input method composes in the editor of a phone", async ({ page, open, verdict }) => {
  await open({ f: "p & ", d: "nat" });
  await editor(page).tap();
  await editor(page).press("End");
  const device = await page.context().newCDPSession(page);
  for (const text of ["k", "か", "かぎ"]) {
    await device.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  }
  await device.send("Input.insertText", { text: "鍵" });
  await addressHolds(page, { f: "p & 鍵" });
  await verdict("sat");
  assert.equal(await editor(page).getAttribute("autocapitalize"), "off");
}, PHONE);

scenario("an error stays in sight when the syntax table opens", async ({ page, open, press }) => {
  await open({ f: "p & & q", d: "nat" });
  const place = async () => (await page.locator("#diagnostic").boundingBox())?.y;
  await page.locator(".cm-content[aria-invalid=true]").waitFor();
  const before = await place();
  await press("Syntax");
  assert.equal(await place(), before);
});

scenario("a fix lands in its place after wide characters and Windows line ends", async ({ page, open, press, verdict }) => {
  await open({ f: "// 🙂🙂\r\n// é\r\np v q", d: "nat" });
  await press("Fix it");
  await verdict("sat");
  assert.match(await editorText(page), /^\/\/ 🙂🙂\n\/\/ é\np \| q$/u);
});

scenario("a text that only workers read gets its errors, verdict and picture", async ({ page, open, see, verdict }) => {
  await open({ f: "false", d: "finite" });
  await paste(page, `${"// a line of padding\n".repeat(30_000)}p & len=2 &`);
  await see(/^Line 30001, column \d+: /);
  await page.keyboard.type(" q");
  await verdict("sat");
  await see(/Only the letters are shown/);
});

scenario("typing or composing over thousands of coloured tokens replaces them", async ({ page, open, see }) => {
  const crowded = { f: `${Array.from({ length: 3000 }, (_, index) => `p${index}`).join("|")} &`, d: "finite" };
  await open(crowded);
  await see(/^Line 1, column/);
  await editor(page).fill("len=3");
  await addressHolds(page, { f: "len=3" });
  await open(crowded);
  await see(/^Line 1, column/);
  await editor(page).press("ControlOrMeta+a");
  const device = await page.context().newCDPSession(page);
  await device.send("Input.imeSetComposition", { text: "か", selectionStart: 1, selectionEnd: 1 });
  await device.send("Input.insertText", { text: "鍵" });
  await addressHolds(page, { f: "鍵" });
});
