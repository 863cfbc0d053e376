// Makes the site from the page's module and the files under www. The scripts and Trunk both come here.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { notices } from "./notices.js";

/** @typedef {Map<string, Uint8Array | string>} Files The contents of files, by name. */

const BROWSERS = ["chrome111", "firefox121", "safari16.4"];
const COPIED = ["www/fonts/symbols.woff2", "www/fonts/text.woff2"];

const text = (/** @type {string} */ file) => readFileSync(file, "utf8");

/** The other side of src/playground/course/files.rs. */
function courseModule() {
  const lessons = readdirSync("www/lessons").filter((name) => name.endsWith(".json")).sort();
  const paths = ["www/examples.json", "docs/glossary.md", ...lessons.map((name) => `www/lessons/${name}`)];
  const files = Object.fromEntries(paths.map((path) => [path, path.endsWith(".json") ? checkedJson(path) : text(path)]));
  return `const FILES = ${JSON.stringify(files)}; export const courseFile = (path) => FILES[path];`;
}

/**
 * A slip in a lesson is named here, since on the page it would only be a crash.
 * @param {string} path
 */
function checkedJson(path) {
  try {
    JSON.parse(text(path));
  } catch (error) {
    throw new Error(`${path}: ${String(error)}`);
  }
  return text(path);
}

/**
 * Bundles the scripts and the styles.
 * @param {string} bindings The folder that wasm-bindgen wrote.
 */
async function bundle(bindings) {
  const course = courseModule();
  /** @type {import("esbuild").Plugin} */
  const generated = {
    name: "generated",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\.\/page\.js$/ }, () => ({ path: resolve(bindings, "page.js") }));
      onResolve({ filter: /^mpnl:course$/ }, () => ({ path: "course", namespace: "mpnl" }));
      onLoad({ filter: /^course$/, namespace: "mpnl" }, () => ({ contents: course }));
    },
  };
  /** @type {(entry: string, options: import("esbuild").BuildOptions) => ReturnType<typeof build<{ write: false, metafile: true }>>} */
  const one = (entry, options) =>
    build({ bundle: true, target: BROWSERS, charset: "utf8", outdir: ".", plugins: [generated], entryPoints: [entry], ...options, write: false, metafile: true });
  const results = await Promise.all([
    one("www/start.js", { format: "esm", minify: true }),
    // The bindings' default address of the module is never used, and a worker made from a blob has none.
    one("www/worker.js", { format: "iife", minify: true, define: { "import.meta.url": "undefined" } }),
    // A minifier would drop the blank that is the value of a theme's switch.
    one("www/styles.css", { external: ["*.woff2"] }),
  ]);
  return {
    /** @type {Files} */
    files: new Map(results.flatMap((result) => result.outputFiles).map((file) => [basename(file.path), file.contents])),
    sources: results.flatMap((result) => Object.keys(result.metafile.inputs)),
  };
}

/**
 * The page, with its inline scripts and no others allowed by their hashes.
 * @param {string} template
 * @param {Record<string, string>} blanks
 */
function fillPage(template, blanks) {
  const page = template.replace(/^.*data-trunk.*\n|^\s*\n/gm, "").replace(/%([A-Z_]+)%/g, (blank, name) => blanks[name] ?? blank);
  const scripts = [...page.matchAll(/<script[^>]*>([^]+?)<\/script>/g)];
  const hashes = scripts.map(([, code = ""]) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
  return page.replace("%SCRIPT_HASHES%", hashes.join(" "));
}

/**
 * All files of the site. The assets lie in a folder named after their content, so one build never loads another's.
 * @param {string} bindings The folder that wasm-bindgen wrote.
 * @param {string} template index.html, to which a server may have added its script for reloading.
 * @returns {Promise<Files>}
 */
export async function siteFiles(bindings, template) {
  const { files: assets, sources } = await bundle(bindings);
  const module = readFileSync(join(bindings, "page_bg.wasm"));
  assets.set("page_bg.wasm", module);
  for (const path of COPIED) assets.set(basename(path), readFileSync(path));

  const [boot, offline, icon] = [text("www/boot.js"), text("www/offline.js"), text("www/icon.svg")];
  const digest = createHash("sha256");
  for (const content of [...assets.values(), text("index.html"), boot, offline, icon]) digest.update(content);
  const version = digest.digest("hex").slice(0, 12);
  const folder = `assets-${version}`;

  /** @type {Files} */
  const site = new Map([...assets].map(([name, content]) => [`${folder}/${name}`, content]));
  // A browser asks for the icon again whenever the address changes, so it must outlive a deploy.
  site.set("icon.svg", icon);
  site.set("offline.js", offline.replace("%VERSION%", version).replace("%FILES%", [...site.keys()].join(" ")));
  site.set("index.html", fillPage(template, { ASSETS: folder, MODULE_BYTES: String(module.length), BOOT: `\n${boot}` }));
  site.set("NOTICES.txt", notices("page", sources, { "Inter and DejaVu, the fonts": text("www/fonts/LICENSE.txt") }));
  return site.set(".nojekyll", "");
}

/**
 * Replaces all that is in the folder.
 * @param {Files} files
 * @param {string} folder
 */
export function writeFolder(files, folder) {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/**
 * Leaves the module's declarations where tsconfig.json looks for them.
 * @param {string} bindings
 */
export function keepDeclarations(bindings) {
  mkdirSync("target/bindings", { recursive: true });
  copyFileSync(join(bindings, "page.d.ts"), "target/bindings/page.d.ts");
}
