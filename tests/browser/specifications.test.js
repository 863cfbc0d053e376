// Rules with a question about them: entailment, warnings, the user's names, strict semantics and patterns.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { address, addressHolds, editor, editorText, placeOf } from "./support/playground.js";

const RULES = `let wait = 3
let answered(a, b) = [G](a -> <r wait>b)
start: call & len=1
reply: answered(call, ring)
quiet: [G]!(ring & call)`;

scenario("a property follows, and the page names the rules that it needs", async ({ page, open, press, see, verdict }) => {
  await open({ f: `${RULES}\n|= <r>ring`, d: "nat" });
  await see("Follows over ℕ: the property holds wherever the rules do.");
  await verdict("unsat");
  assert.equal(await page.getByRole("button", { name: "Is it valid?" }).count(), 0);
  await press("Show the rules that it needs");
  await open(await address(page));
  await see(/The property follows from them alone/);
  assert.deepEqual(await page.locator(".clash :is(.title, .formally)").allTextContents(), ["start: ", "call", "reply: ", "answered(call, ring)"]);
  assert.deepEqual(await page.locator(".editor .needed").allTextContents(), ["call", "answered(call, ring)"]);
});

scenario("a property that does not follow has the place of its failure selected", async ({ page, open, press, see }) => {
  await open({ f: `${RULES}\n|= [G](ring -> len<3)`, d: "finite" });
  await see(/^Does not follow over finite orders/);
  await see(/the rules hold and the property fails on the ringed one, \[0,1\]/);
  await see(/^Where the property fails: ring → len < 3 is false on \[1,4\]/);
  await press("Why?");
  await open(await address(page));
  await see("The interval [1,4]");
  const titles = await page.locator(".why .title").allTextContents();
  assert.deepEqual(titles, ["where it fails: ", "start: ", "reply: ", "quiet: ", "⊨ line 6: "]);
  await see(/answered\(call, ring\), that is \[G\]\(call → .*wait.*ring\), is true on \[0,1\]/);
});

scenario("rules without a model are said to entail everything", async ({ page, open, press, see }) => {
  await open({ f: `${RULES}\nmute: [G]!ring\n|= false`, d: "int" });
  await see("Over ℤ the rules have no model, so everything follows from them.");
  assert.equal(await page.locator(".verdict[data-domain=int]").getAttribute("data-tone"), "doubt");
  await press("Show the statements that clash");
  await see("mute: [G]!ring");
});

scenario("the echo has a statement a line, in the user's names and labels", async ({ page, open, press, verdict }) => {
  await open({ f: `${RULES}\n|= ring`, d: "nat" });
  await verdict("sat");
  await press("Symbols");
  const lines = (await page.locator(".echo").innerText()).split("\n");
  assert.deepEqual(lines, ["start: call ∧ len = 1", "reply: answered(call, ring)", "quiet: [G]¬(ring ∧ call)", "⊨ ring"]);
});

scenario("a link lights the same subformula as before the echo kept names", async ({ page, open }) => {
  await open({ f: "let both = p & q; both | <r>s", lit: "4", d: "nat" });
  assert.equal((await page.locator(".echo .lit").allTextContents()).join(""), "an s starts at its end");
});

scenario("a warning leaves the verdict, and its fix mends the text", async ({ page, open, press, see, verdict }) => {
  await open({ f: "request\n[G](request -> <r>grant)\n[G]!grnat & [G](grant -> len=1)", d: "nat" });
  await verdict("sat");
  await see(/^Warning\. Line 3, column 5: /);
  assert.equal(await page.locator(".cm-lintRange-warning").innerText(), "grnat");
  assert.equal(await editor(page).getAttribute("aria-invalid"), "false");
  await press("Fix it");
  await verdict("unsat");
  assert.equal(await page.locator(".diagnostic").count(), 0);
});

scenario("several errors show at once, and each leads to its place and has its own fix", async ({ page, open, press, verdict }) => {
  await open({ f: "p v q;\nq;\nlen < 2.5", d: "nat" });
  await eventually(async () => assert.equal(await page.locator(".diagnostic").count(), 2));
  await press(/^Line 3, column 7/);
  assert.equal(await editor(page).evaluate((content) => content.matches(":focus")), true);
  await page.getByRole("button", { name: "Fix it" }).last().click();
  assert.equal(await editorText(page), "p v q;\nq;\nlen <= 2");
  await page.locator(".cm-lintRange-error").first().hover();
  await page.locator(".cm-tooltip").getByRole("button", { name: /Fix it/ }).click();
  await verdict("sat");
});

scenario("letters, definitions and operators are completed, and Enter alone ends the line", async ({ page, open }) => {
  const choose = async (/** @type {RegExp} */ name) => page.getByRole("option", { name }).click();
  await open({ f: "let deadline = 5;\nrequest;\n", d: "nat" });
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("<mee");
  await choose(/^<meets>/);
  await page.keyboard.type("req");
  await choose(/^request/);
  await page.keyboard.type(" & len < dea");
  await choose(/^deadline/);
  await page.keyboard.type(" & re");
  await page.getByRole("option", { name: /^request/ }).waitFor();
  await page.keyboard.press("Enter");
  assert.equal(await editorText(page), "let deadline = 5;\nrequest;\n<meets>request & len < deadline & re\n");
});

scenario("the pointer gets help on an operator and on a definition", async ({ page, open }) => {
  await open({ f: RULES, d: "nat" });
  await page.locator(".editor .modality", { hasText: "[G]" }).last().hover();
  await page.locator(".cm-tooltip").getByText(/every interval/).waitFor();
  await page.locator(".editor .definition", { hasText: "answered" }).last().hover();
  await page.locator(".cm-tooltip").getByText("answered(a, b) = [G](a -> <r wait>b)").waitFor();
});

scenario("a pattern is inserted as a rule, also into an empty editor", async ({ page, open, verdict }) => {
  const insert = (/** @type {string} */ value) => page.getByRole("combobox", { name: "Insert a pattern" }).selectOption(value);
  await open({ f: "gas & spark", d: "nat" });
  await verdict("sat");
  await insert("exclusive");
  assert.equal(await editorText(page), "gas & spark\nexclusive(gas, spark)");
  await verdict("unsat");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await insert("disjoint");
  await verdict("sat");
});

scenario("under strict semantics a point is no interval, in the verdict and on the grid", async ({ page, open, see, verdict }) => {
  await open({ f: "semantics strict\n[r]false & len=2", d: "finite" });
  await verdict("sat");
  await see(/strict semantics: a point is no interval/i);
  await page.locator("#grid").click({ position: await placeOf(page, 0, 1) });
  await addressHolds(page, { at: "0.1" });
  await page.locator("#grid").click({ position: await placeOf(page, 1, 1) });
  await addressHolds(page, { at: undefined });
});

scenario("a ? gets its bound, with the proof there and the countermodel one step beyond", async ({ page, open, press, verdict }) => {
  await open({ f: "event a, b, c\nresponds(a, b, 3)\nresponds(b, c, 5)\n|= responds(a, c, ?)", d: "nat" });
  await verdict("unsat");
  assert.match(await page.getByRole("group", { name: "Tightest bound" }).innerText(), /at least 8/);
  await page.locator("[data-proof=checked]").waitFor();
  await press("Countermodel at 7");
  await verdict("sat");
  await addressHolds(page, { value: "7" });
  await page.reload();
  await page.getByRole("button", { name: "Countermodel at 7", pressed: true }).waitFor();
  await verdict("sat");
});

scenario("the search for a bound can be stopped", async ({ page, open, press }) => {
  const pigeons = Array.from({ length: 14 }, (_, index) => `p${index}`);
  const apart = pigeons.flatMap((one, index) => pigeons.slice(index + 1).map((other) => `exclusive(${one}, ${other})`));
  await open({ f: ["let n = ?", ...pigeons.map((pigeon) => `<r <n>${pigeon}`), ...apart].join("\n"), d: "nat" });
  await press("Stop the search");
  assert.match(await page.getByRole("group", { name: "Tightest bound" }).innerText(), /unknown/);
  await page.getByRole("button", { name: "Search longer" }).waitFor();
});

scenario("the sides of an equivalence are compared on request", async ({ page, open, press, verdict }) => {
  await open({ f: "<r>(p & q) <-> <r>p & <r>q", d: "nat" });
  await verdict("sat");
  await press("Compare the sides");
  await page.getByRole("region", { name: "Verdicts" }).getByText(/left side is stronger.*right side holds/).waitFor();
});
