// The time from the start of solving to the painted grid, by the marks that the page sets.
import { readFileSync } from "node:fs";
import { median, milliseconds } from "./report.js";

/**
 * Waits for the first grid that is painted after solving began, later than `since`.
 * @param {import("playwright-core").Page} page
 * @param {number} since
 */
async function secondsToPicture(page, since) {
  const found = await page.waitForFunction((since) => {
    const marks = /** @type {PerformanceEntry[]} */ (Reflect.get(window, "marks"));
    const solving = marks.find(({ name, startTime }) => name === "solving" && startTime > since)?.startTime ?? Infinity;
    const painted = marks.find(({ name, startTime }) => name === "painted" && startTime > solving);
    return painted && { seconds: (painted.startTime - solving) / 1000 };
  }, since);
  return Number((await found.jsonValue())?.seconds);
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
export async function pictures(browser, url) {
  /** @type {{ title: string, formula: string, domain: string, verdicts: string[], link?: { q?: string } }[]} */
  const examples = JSON.parse(readFileSync("www/examples.json", "utf8"));
  const page = await browser.newPage();
  await page.addInitScript(() => {
    /** @type {PerformanceEntry[]} */
    const marks = [];
    Reflect.set(window, "marks", marks);
    new PerformanceObserver((list) => marks.push(...list.getEntries())).observe({ type: "mark" });
  });
  await page.goto(`${url}#f=p`);
  const first = await secondsToPicture(page, 0);
  const times = [];
  for (const { title, formula, domain, verdicts, link } of examples) {
    if (verdicts[["finite", "nat", "int"].indexOf(domain)] !== "sat") continue;
    await page.waitForFunction(() => document.querySelectorAll("[data-answer]").length === 3);
    const since = await page.evaluate(
      (fragment) => ((location.hash = fragment), performance.now()),
      `f=${encodeURIComponent(formula)}&d=${domain}&q=${link?.q ?? ""}`,
    );
    times.push({ title, seconds: await secondsToPicture(page, since - 1) });
  }
  const slowest = times.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  return {
    "Examples with a model": times.length,
    Median: milliseconds(median(times.map(({ seconds }) => seconds))),
    Slowest: `${milliseconds(slowest.seconds)} (${slowest.title})`,
    "First visit, with the solver's start": milliseconds(first),
  };
}
