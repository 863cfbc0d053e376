// The work of the page's thread, as its own CPU time in Chromium's trace. Other work on the machine does not count.

/**
 * The CPU seconds of each task that the page's thread runs during `act`.
 * @param {import("playwright-core").Browser} browser
 * @param {import("playwright-core").Page} page
 * @param {() => Promise<unknown>} act
 */
export async function tasksDuring(browser, page, act) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"] });
  await page.evaluate(() => performance.mark("measured"));
  await act();
  /** @type {{ traceEvents: { name: string, pid: number, tid: number, tdur?: number }[] }} */
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const main = traceEvents.find(({ name }) => name === "measured");
  const tasks = traceEvents.filter(({ name, pid, tid }) => name === "RunTask" && pid === main?.pid && tid === main.tid);
  if (tasks.length === 0) throw new Error("the trace has no task of the page's thread");
  return tasks.map(({ tdur = 0 }) => tdur / 1e6);
}
