// Why is it true here: lit subformulas, and the explanation of one cell.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, scenario } from "./harness.js";
import { address } from "./support/playground.js";

const REQUEST = { f: "req & <r>(ack & len>1)", d: "finite", m: readFileSync("tests/golden/models/finite.json", "utf8") };

/** @param {import("playwright-core").Page} page */
const picture = (page) => page.locator("#grid").evaluate((canvas) => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());

scenario("pointing at a subformula lights its cells, and a click keeps them lit in the link", async ({ page, open, verdict }) => {
  await open(REQUEST);
  await verdict("sat");
  await page.locator("#grid[data-columns]").waitFor();
  const plain = await picture(page);
  const ack = page.locator(".echo .quoted", { hasText: "ack" });
  await ack.hover();
  await eventually(async () => assert.notEqual(await picture(page), plain));
  await page.mouse.move(0, 0);
  await eventually(async () => assert.equal(await picture(page), plain));

  await ack.click();
  await open(await address(page));
  assert.equal(await page.locator(".echo .lit").innerText(), "ack");
  await verdict("sat");
  assert.notEqual(await picture(page), plain);
});

scenario("an explanation unfolds from the witness down to the length, and its link keeps it so", async ({ page, open, see }) => {
  await open({ ...REQUEST, p: "cell" });
  await see("since [2,4] is a witness");
  assert.equal(await page.getByText("since its length is 2").count(), 0);
  await page.getByRole("button", { name: /^Unfold ack.*on \[2,4\]/ }).click();
  await see("on [2,4], since its length is 2");
  await open(await address(page));
  await see("on [2,4], since the model puts the letter there");
});

scenario("a box that fails names its counterexample on the selected cell", async ({ page, open, see }) => {
  await open({ ...REQUEST, f: "[r]!ack", p: "cell", at: "1.2" });
  await see("The interval [1,2]");
  await see("since [2,3] is a counterexample");
  await page.locator("#grid").press("ArrowUp");
  await see("on [1,3], since its body is true on every interval that starts at 3");
});

scenario("the text is read in English, with its symbols one click away and remembered", async ({ page, open, press, verdict }) => {
  await open({ f: "answer: [G](req -> <r 2..5><r>ack)", d: "nat" });
  await verdict("sat");
  const reading = page.getByRole("group", { name: /^The formula as read/ });
  assert.equal(await reading.innerText(), "answer: 2 to 5 steps after each req ends, an ack starts.");
  await press("Symbols");
  await open(await address(page));
  assert.match(await reading.innerText(), /^answer: \[G\]\(req → /);
  await press("Symbols");
  await eventually(async () => assert.match(await reading.innerText(), /an ack starts/));
});

scenario("a true rule is explained where it fired, in words", async ({ open, see }) => {
  await open({ ...REQUEST, f: "[G](req -> <r>ack)", p: "cell" });
  await see("Whenever a req ends, an ack starts then.");
  await see("on [0,2], since its conclusion is true");
});
