// "mpnl/init" for browsers and bundlers. It has no top-level await, and names no module of Node.
import { load } from "./load.js";

/** @param {import("./init.js").Source} [source] */
export const init = (source) => load(() => source ?? new URL("solver_bg.wasm", import.meta.url));
