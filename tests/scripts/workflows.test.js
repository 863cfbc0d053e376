// The workflows of GitHub Actions, under actionlint.
import assert from "node:assert/strict";
import { accessSync, constants, readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { createLinter } from "actionlint";

const FOLDER = ".github/workflows";
/** A linter's memory serves one file. */
const lint = async (/** @type {string} */ text) => (await createLinter())(text, "workflow.yml").map(({ line, message }) => `${line}: ${message}`);

for (const name of readdirSync(FOLDER)) {
  test(`${name} is a sound workflow that calls a script`, async () => {
    const text = readFileSync(`${FOLDER}/${name}`, "utf8");
    assert.deepEqual(await lint(text), []);
    assert.match((await lint(text.replace("runs-on:", "runs_on:"))).join(), /runs_on/);
    accessSync(/run: (scripts\/\S+)/.exec(text)?.[1] ?? "", constants.X_OK);
  });
}
