// The npm package, installed in an empty folder.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { buildSync } from "esbuild";
import { scenario } from "./harness.js";

const folder = mkdtempSync(join(tmpdir(), "mpnl-"));
const manual = readFileSync("docs/javascript.md", "utf8");

/** The manual's first example in this language. */
const example = (/** @type {string} */ language) => manual.split(`\`\`\`${language}\n`)[1].split("```")[0];

/** @type {(name: string, text: string) => void} */
const write = (name, text) => writeFileSync(join(folder, name), text);

/**
 * What a program prints. Node may not `require` an ES module here, as it could not before 20.19.
 * @type {(name: string, text: string) => string}
 */
function printed(name, text) {
  write(name, text);
  const options = ["--no-experimental-require-module"].filter((option) => process.allowedNodeEnvironmentFlags.has(option));
  return execFileSync("node", [...options, name], { cwd: folder, encoding: "utf8" }).trim();
}

before(() => {
  const { version } = JSON.parse(readFileSync("target/npm/package.json", "utf8"));
  write("package.json", '{"type": "module"}');
  // Or the test's server would leave out node_modules.
  write(".nojekyll", "");
  execFileSync("npm", ["install", "--offline", "--no-audit", resolve(`target/mpnl-${version}.tgz`)], { cwd: folder });
});
after(() => rmSync(folder, { recursive: true }));

test("the manual's example prints what it says, in Node", () => {
  const promised = [...example("js").matchAll(/\/\/ (.*)/g)].map((match) => match[1]);
  assert.deepEqual(printed("example.js", example("js")).split("\n"), promised);
});

for (const program of ["tests/released/package.js", "tests/released/df9dc23/package.js"]) {
  test(`${program} runs`, () => assert.equal(printed("released.js", readFileSync(program, "utf8")), "ok"));
}

test("every entry has exactly the manual's functions, and they work", () => {
  const documented = [...new Set([...manual.matchAll(/^\| `(\w+)\(/gm)].map((match) => match[1]))].filter((name) => !["init", "require"].includes(name ?? ""));
  const show = '(mpnl) => console.log(Object.keys(mpnl).sort().join(), mpnl.decide("<r>p & [r]!p").verdict)';
  for (const [name, program] of [
    ["at-once.js", `import * as mpnl from "mpnl"; (${show})(mpnl);`],
    ["at-once.cjs", `(${show})(require("mpnl"));`],
    ["explicit.js", `import { init } from "mpnl/init"; init().then(${show});`],
    ["explicit.cjs", `require("mpnl/init").init().then(${show});`],
  ]) {
    assert.equal(printed(name, program), `${documented.sort().join()} unsat`, name);
  }
});

test("init takes a path, a file's address, bytes or a module", () => {
  const start = 'const path = require.resolve("mpnl/solver_bg.wasm"), bytes = fs.readFileSync(path), address = url.pathToFileURL(path);';
  for (const source of ["path", "address", "address.href", "bytes", "new WebAssembly.Module(bytes)"]) {
    const program = `const fs = require("fs"), url = require("url"); ${start}
      require("mpnl/init").init(${source}).then(({ decide }) => console.log(decide("p").verdict));`;
    assert.equal(printed("source.cjs", program), "sat", source);
  }
});

test("init names the cause of a failure, can be tried again, and then loads only once", () => {
  const program = `import { init } from "mpnl/init";
    await init("absent.wasm").catch((error) => console.log(error.message));
    const [first, second] = await Promise.all([init(), init("absent.wasm")]);
    console.log(first === second, first.decide("p").verdict);`;
  assert.match(printed("again.js", program), /^mpnl could not load solver_bg\.wasm .*absent\.wasm.*\ntrue sat$/);
});

test("the types accept every entry and the old program, and refuse a wrong domain", () => {
  const explicit = 'import { init } from "mpnl/init"; init().then(({ decide }) => decide("p", { domain: "nat" }).verdict.length);';
  const files = {
    "example.ts": example("js"),
    "released.js": readFileSync("tests/released/package.js", "utf8"),
    "explicit.mts": explicit,
    "explicit.cts": explicit,
    "required.cts": 'import { decide, type Answer } from "mpnl"; const answer: Answer = decide("p");',
    "wrong.ts": 'import { decide } from "mpnl"; decide("p", { domain: "real" });',
    "wrong.cts": 'import { init } from "mpnl/init"; init().then(({ decide }) => decide("p", { domain: "real" }));',
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const options = ["--strict", "--noEmit", "--checkJs", "--module", "node16", "--typeRoots", resolve("node_modules/@types"), "--types", "node"];
  const { stdout } = spawnSync(resolve("node_modules/.bin/tsc"), [...options, ...Object.keys(files)], { cwd: folder, encoding: "utf8" });
  assert.match(stdout.trim(), /^wrong\.cts.*"real".*\nwrong\.ts.*"real".*$/);
});

scenario("the manual's plain page decides a formula", async ({ page, site, see }) => {
  write("index.html", `<link rel="icon" href="data:,">${example("html")}`);
  site.folder = folder;
  await page.goto(site.url);
  await see(/^unsat$/);
});

// ES2020 has no top-level await, so a bundler refuses any that it meets.
for (const [format, program] of /** @type {const} */ ([
  ["esm", 'import { init } from "mpnl/init"; const loading = init();'],
  ["iife", 'const loading = require("mpnl/init").init(require("mpnl/solver_bg.wasm"));'],
])) {
  scenario(`a bundle in the format ${format} decides a formula`, async ({ page, site, see }) => {
    write("entry.js", `${program} loading.then(({ decide }) => (document.body.textContent = decide("<r>p & [r]!p").verdict));`);
    const outdir = join(folder, format);
    buildSync({ entryPoints: [join(folder, "entry.js")], bundle: true, format, target: "es2020", loader: { ".wasm": "file" }, outdir });
    // Vite and webpack copy this file by themselves.
    if (format === "esm") copyFileSync(join(folder, "node_modules/mpnl/solver_bg.wasm"), join(outdir, "solver_bg.wasm"));
    write(`${format}/index.html`, `<link rel="icon" href="data:,"><body><script ${format === "esm" ? 'type="module"' : ""} src="entry.js"></script>`);
    site.folder = outdir;
    await page.goto(site.url);
    await see(/^unsat$/);
  });
}
