// The page's worker: passes each order to the Rust side, and its reports back.
import init, { work } from "./page.js";

/** @type {Promise<unknown> | undefined} */
let ready;

// The first message is the page's compiled module, which saves fetching and compiling it again.
addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
  // A module that cannot start must look like any other crash to the page.
  if (ready) ready.then(() => work(data, (report) => postMessage(report))).catch(reportError);
  else ready = init({ module_or_path: data });
});
