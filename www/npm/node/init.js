// "mpnl/init" for Node, packed as CommonJS so that both `require` and `import` read it.
/* global __dirname */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { load } from "../load.js";

/**
 * Node's `fetch` reads no files.
 * @param {import("../init.js").Source} source
 */
function readIfFile(source) {
  if (typeof source !== "string" && !(source instanceof URL)) return source;
  const address = String(source);
  if (/^(https?|data|blob):/.test(address)) return source;
  return readFile(address.startsWith("file:") ? new URL(address) : address);
}

/** @param {import("../init.js").Source} [source] */
export const init = (source) => load(() => readIfFile(source ?? join(__dirname, "../solver_bg.wasm")));
