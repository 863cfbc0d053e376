// How long a step through the sequence of configurations holds up the page's thread. Run: node benches/sequence.js
// A step's time is the CPU time of all the thread's tasks from its key press to its frame. It fails above the limit.
import { launchChromium } from "../tests/browser/support/browsers.js";
import { serve } from "../tests/browser/support/server.js";
import { median, milliseconds, printTable, ratio, sum } from "./report.js";
import { tasksDuring } from "./thread.js";

const LIMIT_SECONDS = 0.05;
const STEPS = 12;

const thirty = Array.from({ length: 30 }, (_, index) => index);
const DAY = `let s = 1000; let hour = 3600 s; work
[G](work -> len = 8 hour & <r>rest); [G](rest -> len = 16 hour & <r>work)`;
const RING = `a0; ${thirty.map((index) => `[G](a${index} -> len=1 & <r>a${(index + 1) % 30})`).join("; ")}`;
/** The solver would put all letters on one interval. Here each has its own, so that no two columns share a mark. */
const APART = JSON.stringify({
  ...{ format: 1, domain: "nat", from: 0, to: 60, anchor: [0, 1], future: { period: 30, cut: 30 } },
  letters: Object.fromEntries(thirty.map((x) => [`a${x}`, [[x, x + 1, x + 1], [x + 30, x + 31, x + 31]]])),
});
const REQUESTS = thirty.map((index) => `<r ${index + 1}>a${index}`).join(" & ");

/**
 * Each has the keys of a link, and the button that steps. The first is the yardstick.
 * @type {Record<string, [Record<string, string | number>, string]>}
 */
const CASES = {
  "2 letters, a period of 3": [{ f: "work; [G](work -> len=2 & <r>rest); [G](rest -> len=1 & <r>work)", d: "nat", s: 0 }, "Next row"],
  "a day in milliseconds, across an event": [{ f: DAY, d: "nat", s: 28_799_994 }, "Next row"],
  "a day in milliseconds, over ℤ": [{ f: DAY, d: "int", s: 28_799_994 }, "Next row"],
  "a day in milliseconds, from change to change": [{ f: DAY, d: "nat", s: 0 }, "Next change"],
  "30 letters in a ring": [{ f: RING, d: "nat", s: 22 }, "Next row"],
  "30 letters in a ring, over ℤ": [{ f: RING, d: "int", s: 22 }, "Next row"],
  "30 letters, one after the other": [{ f: RING, d: "nat", m: APART, s: 22 }, "Next row"],
  "30 letters that one point requests": [{ f: REQUESTS, d: "finite", s: 16 }, "Next row"],
};

const site = await serve(process.env.MPNL_DIST ?? "dist");
const browser = await launchChromium();

/**
 * The seconds of each step, and the size of the table after the last.
 * @param {Record<string, string | number>} keys
 * @param {string} button
 */
async function measure(keys, button) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(`${site.url}#${Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`);
  await page.locator("[data-sequence] [aria-current]").waitFor({ timeout: 120_000 });
  await page.waitForFunction(() => document.querySelectorAll(".verdict[data-answer]").length === 3, null, { timeout: 120_000 });
  await page.getByRole("button", { name: button, exact: true }).focus();
  const row = () => page.locator("[data-sequence] [aria-current]").getAttribute("data-row");
  const seconds = [];
  for (let step = 0; step < STEPS; step++) {
    const before = await row();
    const tasks = await tasksDuring(browser, page, async () => {
      await page.keyboard.press("Enter");
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    });
    if ((await row()) === before) break;
    seconds.push(sum(tasks));
  }
  if (seconds.length === 0) throw new Error(`${button} does not step in ${keys.f}`);
  const counts = await page.locator("[data-sequence] [data-count]").count();
  await page.close();
  return { seconds, counts };
}

try {
  const lines = [];
  let yardstick = NaN;
  for (const [name, [keys, button]] of Object.entries(CASES)) {
    const { seconds, counts } = await measure(keys, button);
    const [usual, slowest] = [median(seconds), Math.max(...seconds)];
    if (lines.length === 0) yardstick = usual;
    if (slowest > LIMIT_SECONDS) process.exitCode = 1;
    const times = { Median: milliseconds(usual), Slowest: milliseconds(slowest), "Median to the first": ratio(usual / yardstick) };
    lines.push({ Model: name, Steps: seconds.length, "Counts in the table": counts, ...times });
  }
  printTable(`A step of the sequence, which may take ${milliseconds(LIMIT_SECONDS)}`, lines);
} finally {
  await browser.close();
  site.close();
}
