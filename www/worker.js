// The page's worker: passes each request to the solver's API and its outcome back as JSON text.
import init, * as solver from "./solver.js";

const ready = init();
// A module that cannot load must look like any other crash to the page.
ready.catch(reportError);

/** @typedef {{ id: number, task: "decide" | "clash" | "trace", formula: string, options: solver.Options }} Request */

/** @param {Request} request */
function answer({ id, task, formula, options }) {
  /** @type {(kind: "progress" | "done", body: unknown) => void} */
  const send = (kind, body) => postMessage([id, kind, JSON.stringify(body)]);
  try {
    send("done", solver[task](formula, options, (progress) => send("progress", progress)));
  } catch (error) {
    reportError(error);
  }
}

addEventListener("message", (/** @type {MessageEvent<string>} */ event) => {
  ready.then(() => answer(JSON.parse(event.data))).catch(() => {});
});
