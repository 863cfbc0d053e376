// The address bar, the browser's history, and drafts.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { BOTH_WAYS, address, addressHolds, editor, placeOf } from "./support/playground.js";

/**
 * All that a reader sees of the view.
 * @param {import("playwright-core").Page} page
 */
async function sight(page) {
  const picture = await page.locator("#grid[data-origin]").evaluate((grid) => /** @type {HTMLCanvasElement} */ (grid).toDataURL());
  return [await editor(page).inputValue(), await page.locator(".answers").innerText(), await page.locator(".panel").innerText(), picture];
}

scenario("a copied link and a reload restore the same view", async ({ page, open, press, see }) => {
  await open({ f: "p", d: "nat" });
  await editor(page).fill("!(len=3 & p)");
  await press("Is it valid?");
  await page.locator(".verdict[data-domain=finite]").click();
  await see(/a model of 4 points/);
  await page.getByRole("slider", { name: "Row" }).fill("2");
  await page.locator("#grid").click({ position: await placeOf(page, 1, 2) });
  await press("Copy link");
  await addressHolds(page, { f: "!(len=3 & p)", d: "finite", q: "valid", s: "2", at: "1.2" });
  await eventually(async () => assert.equal(await page.locator(".verdict[data-answer]").count(), 3));
  const [seen, link] = [await sight(page), await page.evaluate(() => navigator.clipboard.readText())];
  await page.reload();
  await eventually(async () => assert.deepEqual(await sight(page), seen));
  await open(link);
  await eventually(async () => assert.deepEqual(await sight(page), seen));
});

scenario("Back and Forward retrace the work, a run of keys at a time", async ({ page, open, press, see, verdict }) => {
  await open(BOTH_WAYS);
  await press("First row");
  await press("Next row");
  await editor(page).press("ControlOrMeta+End");
  await editor(page).pressSequentially(" & false");
  await verdict("unsat");
  await page.goBack();
  await see(/^Row 1$/);
  assert.equal(await editor(page).inputValue(), BOTH_WAYS.f);
  await page.goBack();
  await see("all rows");
  await page.goForward();
  await page.goForward();
  await verdict("unsat");
});

scenario("opening a link, and even editing it, keeps the draft", async ({ page, open, site }) => {
  await open();
  await editor(page).fill("my & <r>draft");
  await open({ f: "from & a & link", d: "nat" });
  await open();
  assert.equal(await editor(page).inputValue(), "my & <r>draft");
  await page.goto(`${site.url}#f=pasted&d=nat`);
  await eventually(async () => assert.equal(await editor(page).inputValue(), "pasted"));
  await editor(page).fill("pasted & edited");
  await page.getByRole("combobox", { name: "Your drafts" }).selectOption({ label: "my & <r>draft" });
  await addressHolds(page, { f: "my & <r>draft" });
});

scenario("a cut link says so and shows what is left", async ({ page, open, press, see }) => {
  await open({ f: "p", d: "nat" });
  await editor(page).fill("first & second & third");
  await open((await address(page)).split("ird")[0]);
  await see(/This link is damaged/);
  assert.equal(await editor(page).inputValue(), "first & second & th");
  await press("Dismiss");
  await page.getByRole("alert").waitFor({ state: "detached" });
});

scenario("markup in a link stays text", async ({ page, open }) => {
  const markup = '<b id="planted">bold</b>';
  for (const f of [markup, `p // ${markup}`]) {
    await open({ f, task: markup, key: "p", m: markup, d: "nat" });
    await page.locator(".exercise").getByText(markup).waitFor();
    assert.equal(await editor(page).inputValue(), f);
    assert.equal(await page.locator("#planted").count(), 0);
  }
});

scenario("the bare view has the picture and a way to the playground, but no editor", async ({ page, open }) => {
  await open({ ...BOTH_WAYS, bare: "1" });
  await page.locator("#grid[data-origin]").waitFor();
  assert.equal(await page.locator("textarea, header, .panels").count(), 0);
  await open(String(await page.getByRole("link", { name: "Open in the playground" }).getAttribute("href")));
  assert.equal(await editor(page).inputValue(), BOTH_WAYS.f);
});
