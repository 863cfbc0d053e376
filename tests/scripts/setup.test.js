// What the scripts check, ask and install, on machines made of mock tools.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, cpSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { run } from "./machine.js";

const BUILD = "node scripts/lib/write-site.js target/module/page index.html dist";
const SERVE = "trunk serve --offline";
const USER = { id: "echo 1000" };
const ON_A_TERMINAL = { skip: process.platform !== "linux" && "the terminal is util-linux's `script`" };

const need = (/** @type {string} */ tools) => `bash -c '. scripts/lib/setup.sh; need ${tools}'`;
/** @type {(changes: string[]) => string[]} */
const firstWords = (changes) => changes.map((call) => call.split(" ").slice(0, 2).join(" "));

test("building and plain serving install nothing, and need no Trunk", () => {
  const tools = { trunk: null };
  assert.deepEqual(run("scripts/build", { tools }).changes, [BUILD]);
  assert.deepEqual(run("scripts/build --quick", { tools }).changes, [BUILD.replace("page", "quick")]);
  for (const [options, served] of [["", "8080 quick"], ["--port 9000", "9000 quick"], ["--release", "8080 page"], ["--port=9000 --release", "9000 page"]]) {
    assert.deepEqual(run(`scripts/serve ${options}`, { tools }).changes, [`node scripts/lib/serve.js ${served}`]);
  }
});

test("--help says what a script does, and installs and builds nothing", () => {
  for (const script of ["serve", "build", "test", "bench", "pack-npm"]) {
    const { status, output, changes } = run(`scripts/${script} --help`, { tools: { trunk: null, "wasm-bindgen": null, cargo: "exit 101" } });
    assert.deepEqual([status, changes], [0, []]);
    assert.match(output, new RegExp(`^Usage: scripts/${script}.*\\n\\w`));
  }
  assert.equal(run("scripts/build --fast").status, 2);
});

test("a module that does not compile stops the build", () => {
  const { status, changes } = run("scripts/build", { tools: { cargo: 'case "$*" in *"--bin page"*) exit 101 ;; esac' } });
  assert.deepEqual([status, changes], [101, []]);
});

test("Trunk's arguments and variables go to Trunk", () => {
  assert.deepEqual(run("scripts/serve --port 9000 --open").changes, [`${SERVE} --port 9000 --open`]);
  assert.deepEqual(run("scripts/serve", { env: { TRUNK_SERVE_PORT: "9000" } }).changes, [SERVE]);
});

test("any NO_COLOR reaches Trunk in a form that it reads", () => {
  for (const [NO_COLOR, seen] of [["1", "true"], ["yes", "true"], ["false", "true"], ["", "unset"]]) {
    const { status, output, changes } = run("scripts/serve --open", { env: { NO_COLOR } });
    assert.deepEqual([status, changes], [0, [`${SERVE} --open`]]);
    assert.match(output, new RegExp(`NO_COLOR=${seen}`));
  }
});

test("an old Node or Rust stops every script before anything is installed", () => {
  for (const script of ["serve", "build", "test", "bench", "pack-npm"]) {
    const tools = { node: "echo v18.19.0", rustc: "echo rustc 1.9.0", trunk: null, "wasm-bindgen": null };
    const { status, output, changes } = run(`scripts/${script}`, { tools });
    assert.deepEqual([status, changes], [1, []]);
    assert.match(output, /Rust 1\.\d+ or later.*found: 1\.9\.0.*\n.*Node\.js 20 or later.*found: v18\.19\.0/);
  }
  assert.equal(run("scripts/build", { tools: { node: "echo v100.0.0" } }).status, 0);
});

test("a Node from apt that is too old is not installed, or is noticed before the slow builds", () => {
  const known = run("scripts/build", { tools: { node: null, "apt-cache": "echo '  Candidate: 18.19.0+dfsg-6'" } });
  assert.deepEqual([known.status, known.changes], [1, []]);
  assert.match(known.output, /apt has only 18\.19/);
  const unknown = run("scripts/build", { tools: { node: null, trunk: null } });
  assert.deepEqual([unknown.status, firstWords(unknown.changes)], [1, ["apt-get update", "apt-get install"]]);
  assert.match(unknown.output, /error.*\n.*Node\.js 20/);
});

test("without apt, all that is missing is named at once", () => {
  const missing = ["apt-get", "apt-cache", "cargo", "rustc", "rustup", "cc", "node", "shellcheck", "chromium", "chromedriver", "WebKitWebDriver", "trunk"];
  const tools = { ...Object.fromEntries(missing.map((name) => [name, null])), uname: "echo Darwin" };
  const { status, output, changes } = run("scripts/test", { tools, env: { FIREFOX: "/absent/firefox" } });
  assert.deepEqual([status, changes], [1, []]);
  for (const name of ["Rust 1", "C compiler", "wasm32", "Node.js", "clippy", "ShellCheck", "Chromium,", "chromedriver", "/absent/firefox"]) {
    assert.ok(output.includes(name), `${name} in ${output}`);
  }
  assert.doesNotMatch(output, /WebKit|not found/);
});

test("root without a terminal installs everything, with one call of apt and the slow builds last", () => {
  const tools = { shellcheck: null, chromium: null, WebKitWebDriver: null, trunk: null, "wasm-bindgen": null };
  const { status, output, changes } = run(need("trunk linters node_modules chromium webkit"), { tools, without: ["wasm32", "node_modules"] });
  assert.equal(status, 0);
  assert.deepEqual(firstWords(changes), ["rustup target", "apt-get update", "apt-get install", "npm ci", "cargo install", "cargo install"]);
  assert.match(changes[2], / shellcheck chromium webkit2gtk-driver$/);
  assert.match(output, /Trunk .*to serve the page[^]*shellcheck: ShellCheck, to lint the scripts/);
});

test("sudo runs only after a yes, and the question says what for", ON_A_TERMINAL, () => {
  for (const [typed, agreed] of /** @type {const} */ ([["y", true], ["Yes", true], ["n", false], ["", false], ["yesterday", false]])) {
    const { status, output, changes } = run(need("wasm_target"), { tools: { ...USER, rustup: "exit 1" }, without: ["wasm32"], typed });
    assert.match(output, /a second Rust compiler, used only for wasm32[^]*Run `sudo apt-get install .*rustc-web.*`\? \[y\/N\]/);
    assert.deepEqual([status, firstWords(changes)], agreed ? [0, ["rustup target", "sudo env", "sudo env"]] : [1, ["rustup target"]]);
  }
});

test("root on a terminal is asked too", ON_A_TERMINAL, () => {
  const { status, changes } = run(need("firefox"), { tools: { firefox: null }, typed: "n" });
  assert.deepEqual([status, changes], [1, []]);
});

test("without a terminal, sudo runs only if it was allowed beforehand", () => {
  const tools = { ...USER, firefox: null };
  const refused = run(need("firefox"), { tools });
  assert.deepEqual([refused.status, refused.changes], [1, []]);
  assert.match(refused.output, /Run `sudo apt-get install .*firefox-esr` yourself, or allow it with MPNL_APT=yes/);
  assert.match(run(need("firefox"), { tools, env: { MPNL_APT: "yes" } }).changes[1], /^sudo .*apt-get install .*firefox-esr$/);
  assert.match(run(need("firefox"), { tools: { ...tools, sudo: null } }).output, /there is no sudo/);
  // The failing sudo ends the run before the checks begin.
  assert.match(run(".ci/run", { tools: { ...tools, sudo: "exit 1" } }).changes[1], /^sudo .*firefox-esr$/);
});

test("a tool of another version is built unoptimised, locked, and with only what is needed", () => {
  const tools = { trunk: "echo trunk 0.1.0", "wasm-bindgen": null, cargo: 'echo "level $CARGO_PROFILE_RELEASE_OPT_LEVEL for $1"' };
  const { output, changes } = run(need("trunk"), { tools });
  assert.equal(changes.length, 2);
  assert.match(changes[0], /--no-default-features --root ~\/.cache\/mpnl .* wasm-bindgen-cli .*--locked --bin wasm-bindgen /);
  assert.match(changes[1], /--no-default-features .* trunk .*--locked/);
  assert.equal(output.match(/level 0 for install/g)?.length, 2);
});

test("a lock file that the registry cannot satisfy is given up, and a failed build stops the script", () => {
  const unlocked = run("scripts/build", { tools: { "wasm-bindgen-test-runner": null, cargo: 'case "$*" in install*--locked*) exit 101 ;; esac' } });
  assert.deepEqual(unlocked.changes.map((call) => call.includes("--locked")), [true, false, false]);
  assert.equal(unlocked.changes[2], BUILD);
  const failed = run("scripts/build", { tools: { "wasm-bindgen": null, cargo: "exit 101" } });
  assert.deepEqual([failed.status, firstWords(failed.changes)], [101, ["cargo install", "cargo install"]]);
});

test("cargo-binstall is tried first, where the user has it", () => {
  const tools = { trunk: null, "cargo-binstall": "" };
  assert.deepEqual(firstWords(run(need("trunk"), { tools }).changes), ["cargo binstall"]);
  const offline = { ...tools, cargo: '[ "$1" != binstall ]' };
  assert.deepEqual(firstWords(run(need("trunk"), { tools: offline }).changes), ["cargo binstall", "cargo install"]);
});

test("a checkout with Windows' line ends keeps scripts, corpus and golden files as they are", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "mpnl-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const files = ["scripts/serve", ".ci/run", "tests/corpus/textbook.tsv", "tests/golden/models/int.json", "www/fonts/text.woff2"];
  for (const file of [".gitattributes", ...files]) cpSync(file, join(folder, file));
  // Git's own variables, which a hook sets, would lead it to another repository.
  const env = { PATH: process.env.PATH };
  const git = (/** @type {string[]} */ ...parameters) => execFileSync("git", ["-c", "core.autocrlf=true", ...parameters], { cwd: folder, env, stdio: "pipe" });
  git("init");
  git("add", "--all");
  git("checkout-index", "--all", "--prefix=windows/");
  for (const file of files) assert.ok(readFileSync(join(folder, "windows", file)).equals(readFileSync(file)), file);
});
