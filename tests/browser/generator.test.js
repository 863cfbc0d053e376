// Generators over ℕ and ℤ, and their unfolding.
import { readFileSync } from "node:fs";
import { scenario } from "./harness.js";
import { address } from "./support/playground.js";

const CLOCK = "even & [G](len=1 -> (<l>even <-> !<r>even))";

scenario("an ℕ-generator lists its conditions and sizes, and unfolds", async ({ page, open, see, press }) => {
  await open({ f: CLOCK, d: "nat", p: "generator", m: readFileSync("tests/golden/models/nat.json", "utf8") });
  await see(/ymin\s=\s0, yinf\s=\s3, ymax\s=\s5/);
  await see(/Row 5 has .+, and so has row 3/);
  await see("1 left diamond");
  await see("a generator of 6 points, from 4 stored points");
  await press("Unfold a period");
  await see("rows 4 to 5: 2 straight up");
  await see("The evaluator confirms that the formula still holds");
  await press("Unfold a period");
  await open(await address(page));
  await see("rows 6 to 7: 2 up the diagonal");
});

scenario("a ℤ-generator has a past that unfolds too", async ({ page, open, see, press }) => {
  await open({ f: CLOCK, d: "finite", p: "generator" });
  await press("Switch to ℤ");
  await see(/ymin.*ypast.*yfut.*ymax/);
  await see("Every mark of row ypast occurs");
  const rows = await page.locator(".panel .flag").first().innerText();
  const [future = 0, last = 0] = [/yfut\s=\s(\d+)/, /ymax\s=\s(\d+)/].map((row) => Number(row.exec(rows)?.[1]));
  await page.locator(".legend").getByText(`future repeats every ${last - future}`).waitFor();
  await press("Unfold a period");
  await see("to the left");
  await see("down the diagonal");
  await see("The evaluator confirms");
});
