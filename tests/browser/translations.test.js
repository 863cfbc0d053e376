// The panels for first-order logic and for the reductions to the integers.
import assert from "node:assert/strict";
import { scenario } from "./harness.js";
import { address, editorText } from "./support/playground.js";

scenario("a first-order sentence is decided, told in its own terms and restored", async ({ page, open, verdict, see }) => {
  await open({ f: "false", d: "finite", p: "fo" });
  await verdict("unsat");
  const sentence = page.getByLabel("First-order sentence");
  await sentence.fill("exists x exists y (x = y + 2 & R(x, y) & P(y))");
  await verdict("sat");
  await see("The points are 0 to 2.");
  await see("{(2, 0)}");
  await page.waitForURL(/fo=exists/);
  await open(await address(page));
  await see("{(2, 0)}");
  await sentence.fill("forall x exists y x < y");
  await verdict("unsat");
});

scenario("a faulty sentence is explained and leaves the formula alone", async ({ page, open, see }) => {
  await open({ f: "<r>p", p: "fo" });
  await page.getByLabel("First-order sentence").fill("forall z P(z)");
  await see(/Column 8: expected x or y/);
  await see("∃x (y ≤ x ∧ p(y, x))");
});

scenario("each reduction opens as a formula with the verdict of its domain", async ({ page, open, verdict, press }) => {
  for (const [domain, expected] of /** @type {const} */ ([[/^Open .* finite/i, "unsat"], [/^Open .* ℕ/, "sat"]])) {
    await open({ f: "[G]<r>!pi", d: "nat", p: "reduce" });
    await press(domain);
    await page.waitForURL(/d=int/);
    await verdict(expected);
    assert.match(await editorText(page), /pi & in/);
  }
});
