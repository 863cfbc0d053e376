// The page's worker: passes each request to the solver's API and its outcome back as JSON text.
import init, * as small from "./page.js";

/** @typedef {typeof import("./solver.js")} Solver */
/** @typedef {{ id: number, task: "decide" | "clash" | "trace", formula: string, options: import("./solver.js").Options }} Request */

/** How long the page's own solver, which is built for size, searches before the one built for speed is fetched. */
const FIRST_SECONDS = 0.5;
const LONGEST_FETCH_MS = 3000;

/** @type {Promise<unknown> | undefined} */
let ready;
let solver = /** @type {Solver} */ (/** @type {unknown} */ (small));
/** @type {Promise<unknown> | undefined} */
let upgrade;
let latest = 0;

/** Both builds give the same answers, so without a network the small one just carries on. */
function fetchFastSolver() {
  const fetching = import("./solver.js").then(async (fast) => {
    await fast.default();
    solver = fast;
  });
  return Promise.race([fetching.catch(() => {}), new Promise((resolve) => setTimeout(resolve, LONGEST_FETCH_MS))]);
}

/** @param {Request} request */
async function answer({ id, task, formula, options }) {
  latest = id;
  /** @type {(kind: "progress" | "done", body: unknown) => void} */
  const send = (kind, body) => postMessage([id, kind, JSON.stringify(body)]);
  const report = (/** @type {unknown} */ progress) => send("progress", progress);
  if (task !== "decide" || upgrade) return send("done", solver[task](formula, options, report));

  const first = solver.decide(formula, { ...options, timeout: FIRST_SECONDS }, report);
  if (first.verdict !== "unknown" || first.limit !== "time") return send("done", first);
  await (upgrade = fetchFastSolver());
  const timeout = Math.max((options.timeout ?? Infinity) - FIRST_SECONDS, 0);
  if (id === latest) send("done", solver.decide(formula, { ...options, timeout }, report));
}

// The first message is the page's compiled module, which saves fetching and compiling it again.
addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
  // A module that cannot start must look like any other crash to the page.
  if (ready) ready.then(() => answer(JSON.parse(data))).catch(reportError);
  else ready = init({ module_or_path: data });
});
