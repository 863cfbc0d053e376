// The contraction lemma, stage by stage.
import { scenario } from "./harness.js";
import { address, addressHolds } from "./support/playground.js";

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
  await see("Rows 4 and 7 carry the same marks");
  for (const said of [
    "Column 4 goes on as column 7 did.",
    "Columns 0 and 1 go on as column 4 did.",
    "column 6 meets one on row 9",
    "Column 3 goes on as column 5 did.",
    "rush moves from [3,10] to the new cell [2,7]",
    "The model now has 8 points, down from 11. The evaluator confirms",
  ]) {
    await press("Next stage");
    await see(said);
  }
});

scenario("a cut between rows that are not equivalent says why, and what it breaks", async ({ page, open, see, press }) => {
  await open({ f: "p", d: "finite", p: "contract" });
  await press("Open an example that needs every stage");
  await see("Rows 4 and 7 carry the same marks");
  const lower = page.getByLabel("Lower row");
  await lower.fill("3");
  await lower.press("Enter");
  await see("occurs once on row 3, and 4 times on row 7");
  await press("Cut all the same");
  await addressHolds(page, { rows: "3.7.forced", stage: "1" });
  await open(await address(page));
  await see("The cut breaks the model: the formula now fails on the anchor. Point 6, which was point 10, asks its row for rush");
  await lower.fill("9");
  await lower.press("Enter");
  await see("Choose two rows from 0 to 10, the lower one first.");
  await page.getByLabel("Equivalent rows").selectOption("4.6");
  await see("Rows 4 and 6 carry the same marks");
});
