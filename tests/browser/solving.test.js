// Long searches, stale answers and crashed workers.
import assert from "node:assert/strict";
import { eventually, scenario } from "./harness.js";
import { editor } from "./support/playground.js";

/** Twenty pigeons in nineteen holes, on one interval. No resolution proof of this is short. */
function pigeons() {
  const holes = [...Array(19).keys()];
  const birds = [...Array(20).keys()];
  const housed = birds.map((bird) => `(${holes.map((hole) => `p${bird}_${hole}`).join("|")})`);
  const alone = holes.flatMap((hole) =>
    birds.slice(1).map((bird) => `(p${bird}_${hole} -> !(${birds.slice(0, bird).map((other) => `p${other}_${hole}`).join("|")}))`),
  );
  return [...housed, ...alone].join("&");
}

scenario("a long search shows progress, stops, and goes on with a higher limit", async ({ page, open, press, see, verdict }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (/** @type {unknown} */ message) {
      if (typeof message === "string") document.body.dataset.limit = JSON.parse(message).options.timeout;
      post.call(this, message);
    };
  });
  const limit = async () => Number(await page.locator("body").getAttribute("data-limit"));
  await open({ f: pigeons(), d: "finite" });
  await see(/models of \d+ point/);
  const first = await limit();
  await press("Stop");
  await see(/you stopped the search/);
  await verdict("unknown");
  await eventually(async () => assert.equal(page.workers().length, 0));
  await press("Keep going");
  await see(/models of \d+ point/);
  assert.ok((await limit()) > first);
});

scenario("only a long search fetches the fast solver, and it goes on if that fails", async ({ page, open, see, verdict, errors }) => {
  let fetches = 0;
  await page.context().route("**/solver.js", (route) => (fetches++, route.abort()));
  await open({ f: "p", d: "finite" });
  await verdict("sat");
  assert.equal(fetches, 0);
  await editor(page).fill(pigeons());
  await see(/the time limit ran out/);
  assert.ok(fetches > 0);
  errors.splice(0, errors.length, ...errors.filter((error) => !error.includes("ERR_FAILED")));
}, { serviceWorkers: "block" });

scenario("a search that runs out of time says so", async ({ open, see, verdict }) => {
  await open({ f: pigeons(), d: "finite" });
  await verdict("unknown");
  await see(/the time limit ran out/);
  await see("Keep going");
});

scenario("a new formula overtakes a long search", async ({ page, open, see, verdict }) => {
  await open({ f: pigeons(), d: "finite" });
  await see(/models of \d+ point/);
  await editor(page).fill("len=3");
  await verdict("sat");
  await see(/a model of 4 points/);
});

scenario("a late answer to an old formula is ignored", async ({ page, open, see, verdict }) => {
  await open({ f: "p", d: "finite" });
  await verdict("sat");
  await eventually(async () => assert.equal(await page.locator(".verdict[data-answer]").count(), 3));
  // Each worker now holds an answer back until it has sent the next one.
  const swapAnswers = () => {
    const post = self.postMessage.bind(self);
    /** @type {unknown[]} */
    const held = [];
    self.postMessage = (/** @type {unknown[]} */ message) => {
      if (message[1] === "done" && held.unshift(message) === 2) held.forEach((answer) => post(answer));
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(swapAnswers)));
  await editor(page).fill("false");
  await see(/^Solving/);
  await editor(page).fill("len=3");
  await see(/a model of 4 points/);
  await eventually(async () => assert.equal(await page.locator(".verdict[data-answer=sat]").count(), 3));
});

scenario("a crashed worker is replaced, with a message", async ({ page, open, press, see, verdict, errors }) => {
  await open({ f: "p", d: "finite" });
  await eventually(async () => assert.equal(await page.locator(".verdict[data-answer]").count(), 3));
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
