// The licence notices of all that a build contains: mpnl, its crates, vendored code and bundled npm packages.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, texts: string[] }} Part */
/** @typedef {{ name: string, version: string, license: string, authors: string[], repository?: string, manifest_path: string }} Crate */

const TARGET = "wasm32-unknown-unknown";
const read = (/** @type {string} */ file) => readFileSync(file, "utf8").replaceAll("\r\n", "\n").trim();
const cargo = (/** @type {string[]} */ ...parameters) => execFileSync("cargo", [...parameters, "--locked"], { encoding: "utf8", maxBuffer: Infinity });

/** @param {string} folder */
function licenceFiles(folder) {
  const entries = readdirSync(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isFile() && /^(licen[sc]e|copying|copyright|notice|unlicense)/i.test(entry.name));
  return names.map(({ name }) => name).sort().map((name) => read(join(folder, name)));
}

/** The MIT licence's terms, for a part that names that licence and ships no copy of it. */
const mitTerms = (/** @type {string} */ holders) => `Copyright (c) ${holders}\n\n${read("LICENSE-MIT").replace(/^[^]*?(?=Permission)/, "")}`;

/**
 * The crates that are linked with this feature, mpnl among them. Macros and build tools leave nothing in the module.
 * @param {string} feature
 * @returns {Part[]}
 */
function crates(feature) {
  const tree = cargo("tree", "--features", feature, "--target", TARGET, "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {Crate[]} */
  const packages = JSON.parse(cargo("metadata", "--format-version=1", "--features", feature, "--filter-platform", TARGET)).packages;
  return packages
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map(({ name, version, license, authors, repository, manifest_path }) => {
      const texts = licenceFiles(dirname(manifest_path));
      if (texts.length === 0 && !/\bMIT\b/.test(license)) texts.push(`Under ${license}, as ${repository} states.`);
      if (texts.length === 0) texts.push(mitTerms(authors.map((author) => author.replace(/ <.*>/, "")).join(", ") || `the authors of ${name}`));
      return { name: `${name} ${version} (${license})`, texts };
    });
}

/**
 * Vendored code has its notices at the heads of its files.
 * @returns {Part[]}
 */
function vendored() {
  return (existsSync("vendor") ? readdirSync("vendor").sort() : []).map((name) => {
    const files = readdirSync(join("vendor", name)).filter((file) => file.endsWith(".rs")).sort();
    const heads = files.flatMap((file) => /^\/\*+.*\n([^]*?)\n\*+\//.exec(read(join("vendor", name, file)))?.[1] ?? []);
    return { name, texts: [...new Set(heads)] };
  });
}

/**
 * @param {string[]} sources The files that were bundled.
 * @returns {Part[]}
 */
function npmPackages(sources) {
  const folders = new Set(sources.flatMap((source) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(read(join(folder, "package.json")));
    return { name: `${name} ${version} (${license})`, texts: licenceFiles(folder) };
  });
}

/**
 * Each text stands once, under the names of the parts that have it.
 * @param {"page" | "js"} feature
 * @param {string[]} sources The files that were bundled.
 * @param {Record<string, string>} others Further notices, by what they cover.
 */
export function notices(feature, sources = [], others = {}) {
  /** @type {Part[]} */
  const parts = [
    ...crates(feature),
    { name: "the Rust standard library (MIT OR Apache-2.0)", texts: [mitTerms("The Rust Project Contributors")] },
    ...vendored(),
    ...npmPackages(sources),
    ...Object.entries(others).map(([name, notice]) => ({ name, texts: [notice.trim()] })),
  ];
  /** @type {Map<string, string[]>} */
  const covered = new Map();
  for (const { name, texts } of parts) {
    if (texts.length === 0) throw new Error(`${name} has no licence notice`);
    for (const notice of texts) covered.set(notice, [...(covered.get(notice) ?? []), name]);
  }
  const rule = "=".repeat(80);
  const sections = [...covered].map(([notice, names]) => `${rule}\n${names.join("\n")}\n${rule}\n\n${notice}\n`);
  return ["mpnl, and the software that this build of it contains, come with these notices.\n", ...sections].join("\n");
}
