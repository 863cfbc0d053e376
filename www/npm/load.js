// Starts the solver once, however many callers ask.
import * as api from "./api.js";
import instantiate from "./solver.js";

/** @typedef {import("./init.js").Source} Source */

/** @type {Promise<typeof api> | undefined} */
let loading;

/** @param {() => Source | Promise<Source>} find Gives the WebAssembly. It is called only if that is still needed. */
export function load(find) {
  loading ??= Promise.resolve()
    .then(find)
    .then((source) => instantiate({ module_or_path: source }))
    .then(
      () => api,
      (cause) => {
        loading = undefined;
        throw new Error(`mpnl could not load solver_bg.wasm (${cause}). init() of "mpnl/init" takes its address or its bytes.`, { cause });
      },
    );
  return loading;
}
