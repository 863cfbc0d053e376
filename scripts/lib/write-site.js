// Writes the site. Takes the folder that wasm-bindgen wrote, the page's template, and the site's folder.
// As a hook of Trunk it takes nothing, and turns Trunk's staging folder into the site.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { keepDeclarations, siteFiles, writeFolder } from "./site.js";

const stage = process.env.TRUNK_STAGING_DIR ?? "";
const [bindings = stage, template = join(stage, "index.html"), folder = stage] = process.argv.slice(2);
if (!folder) throw new Error("name the folder of the site");

// Trunk would fill in its script for reloading as it serves it, and the script would then no longer match its hash.
const page = readFileSync(template, "utf8")
  .replace("'{{__TRUNK_ADDRESS__}}'", "location.host")
  .replace("'{{__TRUNK_WS_BASE__}}'", 'new URL(".", location.href).pathname');

keepDeclarations(bindings);
writeFolder(await siteFiles(bindings, page), folder);
