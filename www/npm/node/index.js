// `require("mpnl")` in Node, which can load the solver without waiting. It is packed as CommonJS.
/* global __dirname */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initSync } from "../solver.js";

export * from "../api.js";

initSync({ module: readFileSync(join(__dirname, "../solver_bg.wasm")) });
