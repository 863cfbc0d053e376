// The page's worker: passes each order to the Rust side, and its reports back.
import init, { work } from "./page.js";

/** @type {Promise<unknown>} */
let started = Promise.resolve();

/** @param {[task: Uint8Array, seconds: number, bytes: number]} order */
async function run([task, seconds, bytes]) {
  await started;
  work(task, seconds, bytes, (report) => postMessage(report));
}

// The page's compiled module comes first, from start.js, and then the orders of src/web/page/browser/pool.rs.
addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
  // A module that cannot start must look like any other crash to the page.
  if (data instanceof WebAssembly.Module) started = init({ module_or_path: data });
  else run(data).catch(reportError);
});
