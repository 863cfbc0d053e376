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

/** @param {number} unit */
const trafficLight = (unit) => `let s = ${unit}; green
[G](green -> len in [20 s, 60 s] & <r>amber); [G](amber -> len = 3 s & <r>red); [G](red -> len in [30 s, 90 s] & <r>green)`;

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
export async function pictures(browser, url) {
  /** @type {{ title: string, formula: string, domain: string, verdicts: string[], link?: Record<string, string> }[]} */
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
  /** @type {(question: { formula: string, domain: string, link?: Record<string, string> }) => Promise<number>} */
  const time = async ({ formula, domain, link }) => {
    await page.waitForFunction(() => document.querySelectorAll("[data-answer]").length === 3);
    const since = await page.evaluate(
      (fragment) => ((location.hash = fragment), performance.now()),
      Object.entries({ f: formula, d: domain, ...link }).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&"),
    );
    return secondsToPicture(page, since - 1);
  };
  const times = [];
  for (const example of examples.filter(({ verdicts, domain }) => verdicts[["finite", "nat", "int"].indexOf(domain)] === "sat")) {
    times.push({ title: example.title, seconds: await time(example) });
  }
  const lights = [];
  for (const unit of [1, 1_000, 1_000_000_000]) lights.push(await time({ formula: trafficLight(unit), domain: "nat" }));
  const slowest = times.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  return {
    "Examples with a model": times.length,
    Median: milliseconds(median(times.map(({ seconds }) => seconds))),
    Slowest: `${milliseconds(slowest.seconds)} (${slowest.title})`,
    "Traffic light in units of 1, 10^3 and 10^9": lights.map(milliseconds).join(", "),
    "First visit, with the solver's start": milliseconds(first),
  };
}
