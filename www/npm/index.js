// `import "mpnl"` loads the solver at once: from the disk in Node, and from beside this file in a browser.
import { load } from "./load.js";

export * from "./api.js";

const address = new URL("solver_bg.wasm", import.meta.url);
const files = "node:fs/promises";
await load(async () => (address.protocol === "file:" ? (await import(files)).readFile(address) : address));
