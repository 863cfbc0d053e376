// What every state of the page must pass.
import assert from "node:assert/strict";
import axe from "axe-core";

/** @param {import("playwright-core").Page} page */
export async function assertAccessible(page) {
  await page.evaluate(`window.axe ?? void function () { ${axe.source} }()`);
  const { violations } = /** @type {axe.AxeResults} */ (await page.evaluate("axe.run({ preload: false, resultTypes: ['violations'] })"));
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)), [], page.url());
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= document.documentElement.clientWidth), `${page.url()} is too wide`);
}
