// How long large inputs hold up the page's thread, and what a key costs in a long text. Run: node benches/page.js
// Times are the thread's own CPU time in Chromium's trace, so other work on the machine does not count.
import { writeFileSync } from "node:fs";
import { launchChromium } from "../tests/browser/support/browsers.js";
import { serve } from "../tests/browser/support/server.js";
import { median, milliseconds, printTable, ratio } from "./report.js";
import { tasksDuring } from "./thread.js";

/** @typedef {import("playwright-core").Page} Page */

/** @type {(count: number, term: (index: number) => string, separator: string) => string} */
const joined = (count, term, separator) => Array.from({ length: count }, (_, index) => term(index)).join(separator);
const rules = (/** @type {number} */ count) => joined(count, (index) => `[G](a${index} -> <r>(b${index} & len<=5));`, "\n");

/** The text and the domain of each input. */
const INPUTS = {
  "10,000 letters": [joined(10_000, (index) => `p${index}`, " & "), "finite"],
  "10,000 requests": [joined(10_000, (index) => `<r>p${index}`, " & "), "int"],
  "10,000 rules": [rules(10_000), "nat"],
  "9,000 levels": [`${"<r>".repeat(9_000)}p`, "finite"],
  "4 MB in one line": [joined(410_000, (index) => `p${index}`, " & "), "finite"],
  "4 MB of rules": [rules(105_000), "nat"],
  "a period of 1,000": ["p & [G](p -> len=1000 & <r>p) & <l>q", "int"],
  "a model of 100,000 points": ["<r>len=100000 & [G](len=1 -> (p <-> <r>(len=1 & !p)) | [r]pi)", "finite"],
};

/** A model file whose letter has so many runs, in no order that could be written shorter. */
function modelFile(/** @type {number} */ runs) {
  const p = Array.from({ length: runs }, (_, x) => [x, x + ((x * x) % 7), x + 7 + ((x * x * x) % 11)]);
  return Buffer.from(JSON.stringify({ format: 1, domain: "finite", from: 0, to: runs + 20, anchor: [0, 0], letters: { p } }));
}

/** The largest that is drawn unasked, and the largest that is opened. */
const MODELS = { "a model file of 0.5 MB": modelFile(25_000), "a model file of 4 MB": modelFile(190_000) };

const site = await serve(process.env.MPNL_DIST ?? "dist");
const browser = await launchChromium();
const editor = (/** @type {Page} */ page) => page.locator(".cm-content");

/** @param {Page} page */
async function settle(page) {
  await page.waitForTimeout(500);
  await page.waitForFunction(() => document.querySelectorAll(".verdict[data-answer]").length === 3, null, { timeout: 120_000 });
  await page.waitForTimeout(300);
}

/** @param {string} domain */
async function blankPage(domain) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto(`${site.url}#f=p&d=${domain}`);
  await settle(page);
  return page;
}

/** @type {(page: Page, text: string) => Promise<() => Promise<void>>} */
async function pasting(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await editor(page).press("ControlOrMeta+a");
  return () => page.keyboard.press("ControlOrMeta+v").then(() => settle(page));
}

/** @type {(page: Page, buffer: Buffer) => Promise<() => Promise<void>>} */
async function opening(page, buffer) {
  await page.getByRole("button", { name: "Draw", exact: true }).click();
  // Given as bytes, a file would be decoded on the page's thread by the driver.
  const file = "target/model.json";
  writeFileSync(file, buffer);
  return async () => {
    await page.getByLabel("Open a model").setInputFiles(file);
    await page.getByText(/This is your drawing|The model is so large/).waitFor();
    await settle(page);
  };
}

/** @type {(input: string | Buffer, domain: string) => Promise<Record<string, string>>} */
async function longestTasks(input, domain) {
  const page = await blankPage(domain);
  const longest = async (/** @type {() => Promise<unknown>} */ act) => Math.max(...(await tasksDuring(browser, page, act)));
  const pasted = await longest(await (typeof input === "string" ? pasting(page, input) : opening(page, input)));
  const next = page.getByRole("button", { name: "Last row" });
  const stepped = (await next.count()) > 0 ? await longest(() => next.click()) : 0;
  let panel = { name: "", seconds: 0 };
  for (const tab of await page.locator(".tabs button").all()) {
    const seconds = await longest(() => tab.click().then(() => page.waitForTimeout(300)));
    if (seconds > panel.seconds) panel = { name: await tab.innerText(), seconds };
  }
  await page.close();
  return { Entering: milliseconds(pasted), Stepping: milliseconds(stepped), "Slowest panel": `${milliseconds(panel.seconds)} (${panel.name})` };
}

/**
 * The CPU seconds that one key costs, with its layout and painting, in the median of some words.
 * @param {number} lines
 */
async function secondsPerKey(lines) {
  const page = await blankPage("nat");
  await (await pasting(page, `${rules(lines)}\n// `))();
  const word = "a few more words";
  const costs = [];
  for (let round = 0; round < 3; round++) {
    const tasks = await tasksDuring(browser, page, () => page.keyboard.type(word, { delay: 40 }));
    costs.push(tasks.reduce((a, b) => a + b) / word.length);
    await settle(page);
  }
  await page.close();
  return median(costs);
}

try {
  const only = process.argv[2] ?? "";
  const rows = [];
  const texts = Object.entries(INPUTS).map(([name, [input, domain]]) => ({ name, input, domain }));
  const files = Object.entries(MODELS).map(([name, input]) => ({ name, input, domain: "finite" }));
  for (const { name, input, domain } of [...texts, ...files]) {
    if (!name.includes(only)) continue;
    rows.push({ Input: name, ...(await longestTasks(input, domain)) });
    console.error(Object.values(rows[rows.length - 1]).join(", "));
  }
  if (rows.length > 0) printTable("Longest task of the page's thread", rows);
  if ("typing".includes(only)) {
    const [short, long] = [await secondsPerKey(10), await secondsPerKey(10_000)];
    printTable("A key", [{ "10 lines": milliseconds(short), "10,000 lines": milliseconds(long), Ratio: ratio(long / short) }]);
  }
} finally {
  await browser.close();
  site.close();
}
