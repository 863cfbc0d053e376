// Why is there no model?
import assert from "node:assert/strict";
import { scenario } from "./harness.js";
import { address } from "./support/playground.js";

scenario("the clash leaves out innocent statements", async ({ page, open, see, press }) => {
  await open({ f: "<l>é;\n<r>p;\n[r]!p", d: "int" });
  await see("Why is there no model?");
  await press("Show the statements that clash");
  await see("without any one of them the others have");
  await open(await address(page));
  await see("without any one of them the others have");
  assert.deepEqual(await page.locator(".clash li").allTextContents(), [
    "line 2: A p starts at the end of this interval.<r>p",
    "line 3: No p starts at the end of this interval.[r]!p",
  ]);
});

scenario("the walk leads to a broken box, and its link comes back there", async ({ page, open, see, press, screenshot }) => {
  await open({ f: "[G]len<2", d: "nat" });
  await press("Step through the complete procedure");
  await see("There is no point yet.");
  await press("Go to 1");
  await press("Next configuration");
  await see("A box is broken");
  await open(await address(page));
  await see("The branch dies");
  await screenshot("refutation");
  await press("Previous configuration");
  await see("Configuration 1,");
});

scenario("the walk names a hopeless request and a repeat", async ({ open, see }) => {
  await open({ f: "<r>p & [r]!p", d: "int", stage: "0" });
  await see("A request that nothing can meet");
  await open({ f: "[G]<r>len=1", d: "finite", stage: "2" });
  await see("A repeat with something still pending");
});

scenario("a large graph shows its first part, and says so", async ({ open, see }) => {
  await open({ f: "[G]<r>len=1000", d: "finite", stage: "0" });
  await see("Only the first");
});

scenario("for a valid formula the walk is of the negation", async ({ open, see }) => {
  await open({ f: "[r]p -> <r>p", q: "valid", d: "int", stage: "0" });
  await see("Why is there no countermodel?");
  await see("a model of the negation");
});
