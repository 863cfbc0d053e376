// The export panel, and the bare view that it offers for an iframe.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { addressHolds } from "./support/playground.js";

const LINK = { f: "req_1 & len=1 & <r>(ack & len=2)", d: "finite", p: "export" };

scenario("the figure is saved as SVG, PNG and TikZ", async ({ page, open, verdict, download }) => {
  await open(LINK);
  await verdict("sat");
  const svg = String(await download("SVG"));
  // Parsed in a blank tab: the page's policy would object to the styles of a parser's error report.
  const labels = await (await page.context().newPage()).evaluate((svg) => {
    const image = new DOMParser().parseFromString(svg, "image/svg+xml");
    return image.querySelector("parsererror") ? [] : [...image.querySelectorAll("text")].map((text) => text.textContent);
  }, svg);
  assert.ok(labels.includes("req_1") && labels.includes("ack"), labels.join());

  const png = await download("PNG");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.equal(png.readUInt32BE(16), 3 * Number(svg.match(/width="(\d+)"/)?.[1]));

  assert.match(String(await download("TikZ")), /^\\begin\{tikzpicture\}.*\{req\\_1\}.*\\end\{tikzpicture\}\n$/s);
});

scenario("the copied LaTeX reads back", async ({ page, open, verdict, press }) => {
  await open({ ...LINK, f: "<r>p & [r]!p" });
  await press("Copy LaTeX");
  const latex = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(latex, /\\(land|wedge)/);
  await open({ f: latex });
  await verdict("unsat");
});

scenario("the copied iframe shows the grid without the editor", async ({ page, site, open, press }) => {
  await open(LINK);
  await press("Copy HTML");
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  const slides = await page.context().newPage();
  await slides.route("**/slides.html", (route) => route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${snippet}` }));
  await slides.goto(`${site.url}slides.html`);
  const frame = slides.frameLocator("iframe");
  await frame.locator("#grid").waitFor();
  assert.equal(await frame.getByRole("textbox").count(), 0);
}, { serviceWorkers: "block" });

const WORKSHOP = { f: "order & [G](order -> <r>(job & len=2))", d: "finite", n: "9" };

scenario("an export keeps the row, and gives the sequence, its table and all steps", async ({ page, open, verdict, press, download, screenshot }) => {
  await open({ ...WORKSHOP, s: "4" });
  await verdict("sat");
  await press("Export");
  await addressHolds(page, { s: "4" });
  await assertAccessible(page);
  await screenshot("export");
  const row = page.locator("[data-sequence] [data-row='4'] [data-count]");
  await row.first().waitFor();
  const table = String(await download("LaTeX table"));
  const line = table.split("\n").find((line) => line.startsWith("\\textbf{4} &"))?.split("&").slice(1, -1).join(" ");
  assert.deepEqual(line?.match(/\d+/g), await row.evaluateAll((cells) => cells.map((cell) => cell.getAttribute("data-count"))));
  assert.doesNotMatch(table, /^5 &/m);
  assert.match(String(await download("Beamer frame")), /\\only<9>\{Row 8\}/);
  assert.match(String(await download("SVG")), />row<\/text>/);
  await page.getByRole("checkbox", { name: "Sequence" }).uncheck();
  assert.doesNotMatch(String(await download("SVG")), />row<\/text>/);
  await press("Rows");
  await addressHolds(page, { s: "4", export: undefined });
}, { viewport: { width: 1366, height: 768 } });

scenario("an export keeps a contraction's stage and a generator, also through a reload", async ({ page, open, verdict, press, download }) => {
  await open({ ...WORKSHOP, p: "contract", stage: "6" });
  await verdict("sat");
  await press("Export");
  await addressHolds(page, { export: "1" });
  await page.reload();
  await eventually(async () => assert.match(String(await download("SVG")), />cut<\/text>/));
  assert.match(String(await download("Beamer frame")), /\\only<7>\{The shorter model\}/);
  await press("Contract");
  await addressHolds(page, { stage: "6", export: undefined });

  await open({ ...WORKSHOP, d: "nat", p: "generator" });
  await verdict("sat");
  await press("Export");
  await eventually(async () => assert.match(String(await download("TikZ")), /\{the generator\}/));
  await assertAccessible(page);
});
