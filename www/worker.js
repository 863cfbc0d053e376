// The page's worker: passes each order to the Rust side, and its reports back.
// It starts on the page's own module, which is built for size, and moves to the one built for speed once work is long.
import init, * as small from "./page.js";

/** After a task that took longer than this, the fast build is fetched for the next ones. */
const LONG_TASK_MS = 500;
const LONGEST_FETCH_MS = 3000;

let { work } = small;
/**
 * What the next order waits for.
 * @type {Promise<unknown>}
 */
let ready = Promise.resolve();
/** @type {Promise<unknown> | undefined} */
let upgrade;

/** Both builds give the same answers, so without a network the small one just carries on. */
function fetchFastBuild() {
  upgrade ??= import("./solver.js")
    .then(async (fast) => {
      await fast.default();
      work = fast.work;
    })
    .catch(() => {});
  return upgrade;
}

/** @param {string} order */
function run(order) {
  const started = performance.now();
  work(order, (report) => postMessage(report));
  if (performance.now() - started > LONG_TASK_MS) void fetchFastBuild();
}

// The messages are those of src/web/page/browser/pool.rs: the page's compiled module first, then orders.
// An order with a long time limit follows the message `true`.
addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
  if (typeof data === "string") {
    // A module that cannot start must look like any other crash to the page.
    ready.then(() => run(data)).catch(reportError);
  } else if (data === true) {
    ready = ready.then(() => Promise.race([fetchFastBuild(), new Promise((resolve) => setTimeout(resolve, LONGEST_FETCH_MS))]));
  } else {
    ready = init({ module_or_path: data });
  }
});
