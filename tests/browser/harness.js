// Runs a test in a fresh Chromium profile against the built page. Any error in the console fails it.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium } from "./support/browsers.js";
import { serve } from "./support/server.js";

export const DIST = process.env.MPNL_DIST ?? "dist";
const PATIENCE_MS = 30_000;

/** Context options for the most common laptop screen. */
export const LAPTOP = { viewport: { width: 1366, height: 768 } };

/** Context options for a small touch screen. */
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

/** @type {ReturnType<typeof launchChromium> | undefined} */
let browser;
after(async () => (await browser)?.close());

/**
 * @param {import("playwright-core").Page} page
 * @param {import("./support/server.js").Site} site
 */
function helpers(page, site) {
  return {
    page,
    site,
    /**
     * Loads the page afresh, on these link keys or on a whole address.
     * @param {Record<string, string> | string} link
     */
    async open(link = {}) {
      await page.goto("about:blank");
      await page.goto(typeof link === "string" ? link : site.url + fragment(link));
      await page.locator("#splash").waitFor({ state: "detached" });
    },
    /** Waits for the verdict over the chosen domain. */
    verdict: (/** @type {"sat" | "unsat" | "unknown"} */ expected) =>
      page.locator(`[role=status][data-verdict=${expected}]`).waitFor({ state: "attached" }),
    /** Waits until the text is visible. */
    see: (/** @type {string | RegExp} */ text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    /** Clicks the button of exactly this name. */
    press: (/** @type {string | RegExp} */ name) => page.getByRole("button", { name, exact: true }).click(),
    /**
     * The file that the button of this name saves.
     * @param {string} name
     */
    async download(name) {
      const saving = page.waitForEvent("download");
      await page.getByRole("button", { name, exact: true }).click();
      return readFile(await (await saving).path());
    },
    /** Writes target/screenshots/NAME.png. */
    screenshot: (/** @type {string} */ name) => page.screenshot({ path: `target/screenshots/${name}.png`, fullPage: true }),
  };
}

/** @param {Record<string, string>} keys */
export function fragment(keys) {
  const pairs = Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return pairs.length ? `#${pairs.join("&")}` : "";
}

/**
 * Repeats a check until it stops throwing.
 * @param {() => Promise<unknown>} check
 */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    if (await check().then(() => true, () => false)) return;
  }
  await check();
}

/**
 * @param {string} name
 * @param {(tools: ReturnType<typeof helpers> & { errors: string[] }) => Promise<void>} run
 *   A test that provokes errors takes them out of `errors`.
 * @param {import("playwright-core").BrowserContextOptions} options
 */
export function scenario(name, run, options = {}) {
  test(name, async () => {
    const site = await serve(DIST);
    const context = await (await (browser ??= launchChromium())).newContext({
      viewport: { width: 1280, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    /** @type {string[]} */
    const errors = [];
    // Chromium reports a breach of the content security policy as a console error.
    context.on("console", (message) => {
      if (message.type() === "error") errors.push(message.text());
    });
    context.on("weberror", (error) => errors.push(String(error.error())));
    const tools = helpers(await context.newPage(), site);
    try {
      await run({ ...tools, errors });
      assert.deepEqual(errors, []);
    } catch (failure) {
      for (const error of errors) console.error(error);
      await tools.screenshot(`failed-${name.replace(/\W+/g, "-")}`).catch(() => {});
      throw failure;
    } finally {
      await context.close();
      site.close();
    }
  });
}
