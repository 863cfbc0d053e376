// A make-believe machine: a copy of the scripts, and a PATH that holds only mock tools and a few harmless real ones.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const locate = (/** @type {string} */ name) => execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
const REAL = ["bash", "dirname", "env", "mv", "printenv", "rm", "sed"].map((name) => [name, locate(name)]);

const TRUNK = /TRUNK_VERSION=(.*)/.exec(readFileSync("scripts/lib/check.sh", "utf8"))?.[1];
const WASM_BINDGEN = /name = "wasm-bindgen"\nversion = "(.*)"/.exec(readFileSync("Cargo.lock", "utf8"))?.[1];

/** What each mock does after it has logged its call, on a machine that lacks nothing. */
export const COMPLETE = {
  "apt-cache": "",
  "apt-get": "",
  cargo: "",
  cc: "",
  chromedriver: "",
  chromium: "",
  firefox: "",
  id: "echo 0",
  node: "echo v20.11.0",
  npm: "",
  rustc: 'if [ "$1" = --version ]; then echo "rustc 1.200.0 (mock)"; else echo "$HOME/wasm32"; fi',
  rustup: "",
  shellcheck: "",
  sudo: "",
  // Like the real one, it reads NO_COLOR as a Boolean.
  trunk: `case \${NO_COLOR-false} in true | false) echo "trunk ${TRUNK}" ;; *) exit 2 ;; esac; echo "NO_COLOR=\${NO_COLOR-unset}" >&2`,
  uname: "echo Linux",
  "wasm-bindgen": `echo "wasm-bindgen ${WASM_BINDGEN}"`,
  "wasm-bindgen-test-runner": "",
  WebKitWebDriver: "",
  Xvfb: "",
};

/** Calls that change the machine or start a build. */
const CHANGE = /^(apt-get|sudo|rustup|npm|cargo (install --force|binstall)|trunk serve|node scripts)\b/;

/**
 * @typedef {object} Differences
 * @property {Record<string, string | null>} [tools] Shell code for a mock, or `null` for a tool that is missing.
 * @property {Record<string, string>} [env]
 * @property {("wasm32" | "node_modules")[]} [without]
 * @property {string} [typed] Runs the command on a terminal, and types this line.
 */

/**
 * Runs a shell command in the checkout of a machine that differs thus from a complete one.
 * @param {string} command
 * @param {Differences} differences
 */
export function run(command, { tools = {}, env = {}, without = [], typed } = {}) {
  const home = mkdtempSync(join(tmpdir(), "mpnl home "));
  const [bin, checkout, log] = ["bin", "checkout", "log"].map((name) => join(home, name));
  try {
    for (const path of ["scripts", ".ci", "Cargo.toml", "Cargo.lock"]) cpSync(path, join(checkout, path), { recursive: true });
    writeFileSync(join(checkout, "package-lock.json"), "");
    utimesSync(join(checkout, "package-lock.json"), 0, 0);
    if (!without.includes("wasm32")) mkdirSync(join(home, "wasm32"));
    if (!without.includes("node_modules")) {
      mkdirSync(join(checkout, "node_modules"));
      writeFileSync(join(checkout, "node_modules/.package-lock.json"), "");
    }
    writeFileSync(log, "");
    mkdirSync(bin);
    for (const [name, path] of REAL) symlinkSync(path, join(bin, name));
    for (const [name, code] of Object.entries({ ...COMPLETE, ...tools })) {
      if (code !== null) writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} $*" >>"$HOME/log"\n${code}\n`, { mode: 0o755 });
    }

    const [program, ...parameters] = typed === undefined ? ["bash", "-c", command] : [locate("script"), "-qec", command, "/dev/null"];
    const { status, stdout, stderr } = spawnSync(program, parameters, {
      cwd: checkout,
      env: { HOME: home, PATH: bin, ...env },
      encoding: "utf8",
      ...(typed === undefined ? { stdio: ["ignore", "pipe", "pipe"] } : { input: `${typed}\n` }),
    });
    const calls = readFileSync(log, "utf8").replaceAll(home, "~").split("\n");
    return { status, output: stdout + stderr, changes: calls.filter((call) => CHANGE.test(call)) };
  } finally {
    rmSync(home, { recursive: true });
  }
}
