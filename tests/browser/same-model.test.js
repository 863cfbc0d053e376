// The command line and the page's solver give the same answers, model for model.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { inChromium } from "../../benches/solvers.js";
import { scenario } from "./harness.js";
import { readCorpus } from "./support/corpus.js";

scenario("native and wasm32 find the same model", async ({ page, site }) => {
  const decide = await inChromium(page, site);
  const cases = ["textbook", "random", "dense"].flatMap((name) => readCorpus(`tests/corpus/${name}.tsv`));
  const sample = cases.filter(({ verdict }) => verdict === "sat").filter((_, index) => index % 4 === 0);
  assert.ok(sample.length > 100);
  for (const question of sample) {
    const options = ["check", "--json", "--domain", question.domain, "-"];
    const { model } = JSON.parse(execFileSync("target/debug/mpnl", options, { input: question.formula, encoding: "utf8" }));
    assert.ok(model);
    assert.deepEqual((await decide(question, 600)).model, model, `${question.name} over ${question.domain}`);
  }
});
