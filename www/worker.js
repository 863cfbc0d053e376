// The page's worker: passes each order to the Rust side, and its reports back.
// It starts on the page's own module, which has only the quick engines, and moves to the full solver when a task needs that.
import init, { workLightly } from "./page.js";

/** A task with a longer limit has been tried already, and goes straight to the full solver, which is also faster. */
const MOST_LIGHT_SECONDS = 10;

/** @type {Promise<unknown>} */
let started = Promise.resolve();
/** @type {typeof workLightly | undefined} */
let work;

const send = (/** @type {Uint8Array} */ report) => postMessage(report);

async function fetchFullSolver() {
  const solver = await import("./solver.js");
  await solver.default();
  return solver.work;
}

/** @param {[task: Uint8Array, seconds: number, bytes: number]} order */
async function run([task, seconds, bytes]) {
  await started;
  if (!work) {
    const before = performance.now();
    if (seconds <= MOST_LIGHT_SECONDS && workLightly(task, seconds, bytes, send)) return;
    seconds -= (performance.now() - before) / 1000;
    postMessage("fetching");
    work = await fetchFullSolver().catch(() => undefined);
  }
  if (work) work(task, seconds, bytes, send);
  else postMessage("unreachable");
}

// The messages are those of src/web/page/browser/pool.rs: the page's compiled module first, then orders.
addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
  // A module that cannot start must look like any other crash to the page.
  if (data instanceof WebAssembly.Module) started = init({ module_or_path: data });
  else run(data).catch(reportError);
});
