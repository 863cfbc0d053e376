// The contraction lemma, stage by stage.
import { scenario } from "./harness.js";
import { address } from "./support/playground.js";

scenario("a larger model of the user's formula contracts between the chosen rows", async ({ page, open, see, press }) => {
  await open({ f: "p & <r>q", d: "int", p: "contract" });
  await press("Switch to finite orders");
  await see("No two rows of this model are equivalent");
  const points = page.getByLabel("Ask for at least this many points");
  await points.fill("14");
  await points.press("Enter");
  await page.getByLabel("Equivalent rows").selectOption("6.9");
  await see("Rows 6 and 9 carry the same marks");
  for (let stage = 0; stage < 6; stage++) await press("Next stage");
  await see("The model now has 11 points, down from 14. The evaluator confirms that the formula still holds");
  await open(await address(page));
  await see("The model now has 11 points, down from 14.");
});

scenario("the example goes through every stage of the lemma", async ({ open, see, press }) => {
  await open({ f: "p", d: "finite", p: "contract" });
  await press("Open an example that needs every stage");
  await see("Rows 3 and 6 carry the same marks");
  for (const said of [
    "0 as 0; 3 as 6",
    "continues as which: 1 as 5",
    "row 8 for column 5",
    "continues as which: 2 as 2",
    "q from [3,9] to the new cell [1,6]",
    "The model now has 7 points, down from 10. The evaluator confirms",
  ]) {
    await press("Next stage");
    await see(said);
  }
});
