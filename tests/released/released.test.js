// Runs the Rust and shell programs that were written against version 0.1.0. tests/browser/package.test.js runs the third.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { test } from "node:test";

/** @type {(program: string, parameters: string[], options?: { cwd?: string, env?: NodeJS.ProcessEnv }) => string} */
const output = (program, parameters, options) => execFileSync(program, parameters, { encoding: "utf8", stdio: "pipe", ...options });

const metadata = JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"]));
const target = metadata.target_directory;
const crate = `mpnl-${metadata.packages.find((/** @type {{ name: string }} */ { name }) => name === "mpnl").version}`;

const MANIFEST = `[workspace]
exclude = ["${crate}"]

[package]
name = "released"
edition = "2024"

[[bin]]
name = "released"
path = "library.rs"

[dependencies]
mpnl = { path = "${crate}", default-features = false }
serde_json = "1"

[lints.rust]
warnings = "deny"

[profile.dev]
debug = false
`;

// One build shows three things: the packaged crate is whole, it builds without the command, and its names are unchanged.
test("the Rust program runs on the packaged crate, without clap", () => {
  const cwd = join(target, "released");
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  output("cargo", ["package", "--locked", "--no-verify", "--allow-dirty"]);
  // With the archive's fixed dates, cargo would take an older build for fresh.
  output("tar", ["-xzmf", join(target, "package", `${crate}.crate`)], { cwd });
  writeFileSync(join(cwd, "Cargo.toml"), MANIFEST);
  copyFileSync("tests/released/library.rs", join(cwd, "library.rs"));
  // The same versions and build folder let it share the macros that the native tests built.
  copyFileSync("Cargo.lock", join(cwd, "Cargo.lock"));
  const env = { ...process.env, CARGO_TARGET_DIR: target, RUSTC_WORKSPACE_WRAPPER: "clippy-driver" };
  assert.equal(output("cargo", ["run", "--offline"], { cwd, env }), "ok\n");

  const dependencies = output("cargo", ["tree", "--offline", "--prefix=none"], { cwd });
  assert.match(dependencies, /^mpnl v/m);
  assert.doesNotMatch(dependencies, /^clap/m);
});

// `cargo test` has built the command.
test("the shell script runs on the command", (context) => {
  const cwd = mkdtempSync(join(tmpdir(), "mpnl-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  assert.match(output(join(target, "debug/mpnl"), ["--version"]), /^mpnl/);
  const env = { ...process.env, PATH: join(target, "debug") + delimiter + process.env.PATH };
  assert.equal(output("bash", [resolve("tests/released/command.sh")], { cwd, env }), "ok\n");
});
