// Runs the Rust and shell programs that were written against each release. tests/browser/package.test.js runs those in JavaScript.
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

const RELEASES = { first: "tests/released", df9dc23: "tests/released/df9dc23" };

const MANIFEST = `[workspace]
exclude = ["${crate}"]

[package]
name = "released"
edition = "2024"

[dependencies]
mpnl = { path = "${crate}", default-features = false }
serde_json = "1"

[lints.rust]
warnings = "deny"

[profile.dev]
debug = false
`;

// One build shows three things: the packaged crate is whole, it builds without the command, and its names are unchanged.
test("the Rust programs run on the packaged crate, without clap", () => {
  const cwd = join(target, "released");
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(join(cwd, "src/bin"), { recursive: true });
  output("cargo", ["package", "--locked", "--no-verify", "--allow-dirty"]);
  // With the archive's fixed dates, cargo would take an older build for fresh.
  output("tar", ["-xzmf", join(target, "package", `${crate}.crate`)], { cwd });
  writeFileSync(join(cwd, "Cargo.toml"), MANIFEST);
  for (const [name, folder] of Object.entries(RELEASES)) copyFileSync(`${folder}/library.rs`, join(cwd, `src/bin/${name}.rs`));
  // The same versions and build folder let it share the macros that the native tests built.
  copyFileSync("Cargo.lock", join(cwd, "Cargo.lock"));
  const env = { ...process.env, CARGO_TARGET_DIR: target, RUSTC_WORKSPACE_WRAPPER: "clippy-driver" };
  for (const name of Object.keys(RELEASES)) assert.equal(output("cargo", ["run", "--offline", "--bin", name], { cwd, env }), "ok\n");

  const dependencies = output("cargo", ["tree", "--offline", "--prefix=none"], { cwd });
  assert.match(dependencies, /^mpnl v/m);
  assert.doesNotMatch(dependencies, /^clap/m);
});

// `cargo test` has built the command.
test("the shell scripts run on the command", (context) => {
  const cwd = mkdtempSync(join(tmpdir(), "mpnl-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  assert.match(output(join(target, "debug/mpnl"), ["--version"]), /^mpnl/);
  const env = { ...process.env, PATH: join(target, "debug") + delimiter + process.env.PATH };
  for (const folder of Object.values(RELEASES)) assert.equal(output("bash", [resolve(folder, "command.sh")], { cwd, env }), "ok\n");
});
