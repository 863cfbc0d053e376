// The export panel, and the bare view that it offers for an iframe.
import assert from "node:assert/strict";
import { scenario } from "./harness.js";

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
