// Loads the solver on import: from the disk in Node, and from beside this file in a browser.
import init from "./solver.js";

export { clash, decide, evaluate, format } from "./solver.js";

const address = new URL("solver_bg.wasm", import.meta.url);
const files = "node:fs/promises";
await init({ module_or_path: address.protocol === "file:" ? (await import(files)).readFile(address) : address });
