// Reads and works the parts of the page that many tests use.
import assert from "node:assert/strict";
import { eventually } from "../harness.js";

/** @typedef {import("playwright-core").Page} Page */

/** Its smallest model has the points 0 to 5, with the anchor on [2,3]. */
export const BOTH_WAYS = { f: "now & len=1 & <l>(before & len=2) & <r>(after & len=2)", d: "finite" };

/** @param {Page} page */
export const editor = (page) => page.getByRole("textbox", { name: "Formula", exact: true });

/**
 * The text in the editor, which must be short enough to be in sight.
 * @param {Page} page
 */
export async function editorText(page) {
  await editor(page).waitFor();
  const lines = await editor(page).locator(".cm-line:not(:has(.cm-placeholder))").allTextContents();
  return lines.join("\n");
}

/**
 * Replaces the text in the editor as pasting does, which stays quick for a long text.
 * @param {Page} page
 * @param {string} text
 */
export async function paste(page, text) {
  await editor(page).press("ControlOrMeta+a");
  await editor(page).evaluate((content, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/**
 * Waits for all three verdicts.
 * @param {Page} page
 */
export const allAnswered = (page) => page.waitForFunction(() => document.querySelectorAll(".verdict[data-answer]").length === 3);

/**
 * Asks the page, since `page.url()` lags behind it.
 * @param {Page} page
 */
export const address = (page) => page.evaluate(() => location.href);

/**
 * Waits until the address has these keys. `undefined` stands for an absent one.
 * @param {Page} page
 * @param {Record<string, string | undefined>} expected
 */
export function addressHolds(page, expected) {
  return eventually(async () => {
    const keys = Object.fromEntries(new URLSearchParams(new URL(await address(page)).hash.slice(1)));
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, keys[key]])), expected);
  });
}

/**
 * Where the grid has its origin, and the pixels from one point to the next.
 * @param {Page} page
 */
export async function geometry(page) {
  const origin = await page.locator("#grid[data-origin]").getAttribute("data-origin");
  const [x = 0, y = 0, thousandths = 0] = String(origin).split(" ").map(Number);
  return { x, y, scale: thousandths / 1000 };
}

/**
 * The place of the interval [x,y] within the grid's canvas.
 * @param {Page} page
 * @param {number} x
 * @param {number} y
 */
export async function placeOf(page, x, y) {
  const origin = await geometry(page);
  return { x: origin.x + x * origin.scale, y: origin.y - y * origin.scale };
}

/**
 * Scrolls the grid into view, and gives the place of its middle in the window.
 * @param {Page} page
 */
export async function middleOfGrid(page) {
  await page.locator("#grid[data-origin]").scrollIntoViewIfNeeded();
  const box = await page.locator("#grid").boundingBox();
  assert.ok(box);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
