// Long searches, stale answers and crashed workers.
import assert from "node:assert/strict";
import { PHONE, eventually, scenario } from "./harness.js";
import { pigeonhole } from "./support/corpus.js";
import { allAnswered, editor } from "./support/playground.js";

const pigeons = () => pigeonhole(14);

scenario("a long search shows progress, stops, and goes on with a higher limit", async ({ page, open, press, see, verdict }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (/** @type {unknown} */ message) {
      if (Array.isArray(message)) document.body.dataset.limit = message[1];
      post.call(this, message);
    };
  });
  const limit = async () => Number(await page.locator("body").getAttribute("data-limit"));
  await open({ f: pigeons(), d: "finite" });
  await see("Stop");
  const first = await limit();
  await press("Stop");
  await see(/you stopped the search/);
  await verdict("unknown");
  await eventually(async () => assert.equal(page.workers().length, 0));
  await press("Keep going");
  await see(/^Over finite orders: /);
  assert.ok((await limit()) > first);
});

scenario("a search that runs out of time says so", async ({ open, see, verdict }) => {
  await open({ f: pigeons(), d: "finite" });
  await verdict("unknown");
  await see(/the time limit ran out/);
  await see("Keep going");
});

scenario("a new formula overtakes a long search", async ({ page, open, see, verdict }) => {
  await open({ f: pigeons(), d: "finite" });
  await see("Stop");
  await editor(page).fill("len=3");
  await verdict("sat");
  await see(/a model of 4 points/);
});

scenario("a late answer to an old formula is ignored", async ({ page, open, see, verdict }) => {
  await open({ f: "p", d: "finite" });
  await verdict("sat");
  await allAnswered(page);
  // Each worker now holds its first answer back for a while.
  const delayAnswer = () => {
    const post = self.postMessage;
    self.postMessage = (/** @type {unknown} */ message) => {
      self.postMessage = post;
      setTimeout(() => self.postMessage(message), 1000);
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(delayAnswer)));
  await editor(page).fill("false");
  await editor(page).fill("len=3");
  await see(/a model of 4 points/);
  await eventually(async () => assert.equal(await page.locator(".verdict[data-answer=sat]").count(), 3));
});

scenario("a crashed worker is replaced, with a message", async ({ page, open, press, see, verdict, errors }) => {
  await open({ f: "p", d: "finite" });
  await allAnswered(page);
  const sabotage = () => {
    self.postMessage = () => {
      throw new Error("planted fault");
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(sabotage)));
  await editor(page).fill("len=3");
  await see(/the solver crashed, and a fresh one has taken its place/);
  await press("Keep going");
  await verdict("sat");
  errors.splice(0, errors.length, ...errors.filter((error) => !error.includes("planted fault")));
});

/**
 * Makes each worker of a page at rest spin for ever, without a word, once it has done its next task.
 * @param {import("playwright-core").Page} page
 */
async function jamWorkers(page) {
  await allAnswered(page);
  const jam = () => {
    self.postMessage = () => {
      for (;;);
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(jam)));
}

scenario("Stop ends a worker that has never reported", async ({ page, open, press, see }) => {
  await open({ f: "p", d: "finite" });
  await jamWorkers(page);
  await editor(page).fill("len=3");
  await press("Stop");
  await see(/you stopped the search/);
  await press("Keep going");
  await see(/a model of 4 points/);
});

scenario("new input overtakes a worker that has never reported", async ({ page, open, see }) => {
  await open({ f: "p", d: "finite" });
  await jamWorkers(page);
  await editor(page).fill("len=3");
  await see("Stop");
  await editor(page).fill("len=4");
  await see(/a model of 5 points/);
});

scenario("a worker that dies in silence gives no verdict", async ({ page, open, see, verdict }) => {
  await open({ f: "p", d: "finite" });
  await allAnswered(page);
  await Promise.all(page.workers().map((worker) => worker.evaluate(() => void (self.postMessage = () => self.close()))));
  await editor(page).fill("len=3");
  await see(/the solver stopped answering/);
  await verdict("unknown");
});

scenario("the workers of a phone share one small budget", async ({ page, open }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "deviceMemory", { value: 2 });
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (/** @type {unknown} */ message) {
      if (Array.isArray(message)) document.body.dataset.bytes = Number(document.body.dataset.bytes ?? 0) + message[2];
      post.call(this, message);
    };
  });
  await open({ f: "p", d: "finite" });
  await allAnswered(page);
  assert.equal(Number(await page.locator("body").getAttribute("data-bytes")), 3 * 64 * 2 ** 20);
}, PHONE);
