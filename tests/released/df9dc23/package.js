// A program written against what df9dc23 added to the npm package. It must pass as it is: never edit it.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { clash, complete, decide, diagnose, evaluate, format, review, verify } from "mpnl";
import { init } from "mpnl/init";

const rules = "let min = 60\nanswer: [G](request -> <r <=2 min><r>grant)\nidle: [G](sleep -> len>1)\nrequest\n|= <r><r>grant";
const proved = decide(rules, { domain: "nat", proof: true });
assert.deepEqual([proved.verdict, proved.valid, proved.entailment, proved.proof.format], ["unsat", true, "follows", 1]);
assert.ok(proved.rules.join().includes("answer") && proved.argument && proved.reason);
for (const key of ["step", "depth", "text", "uses", "line", "needs", "details"]) assert.ok(key in proved.explanation[0], key);
assert.deepEqual(verify(rules, proved, { domain: "nat" }), { accepted: true });
assert.deepEqual(verify(rules, proved.proof, { domain: "nat" }), { accepted: true });
assert.equal(verify("p", proved.proof, { domain: "nat" }).accepted, false);
assert.deepEqual(clash(rules).statements.map(({ label, conclusion }) => label ?? conclusion ?? null), ["answer", null, true]);

const refuted = decide("p |= q");
assert.deepEqual([refuted.entailment, refuted.failure.text, refuted.failure.value], ["does-not-follow", "q", false]);

const series = decide("len in [2,6]", { models: 2 }, () => {});
assert.deepEqual([series.models.length, series.differences[0], series.ending], [2, null, "enough"]);
assert.ok(series.models.every((model) => evaluate("len in [2,6]", model)));

const { findings, unknown } = review("len<3\nlen<5", { domain: "finite" });
const [{ kind, line, start, end, text, removable, causes, formula, proof }] = findings;
assert.deepEqual([kind, line, start, end, text, removable, causes[0].line, unknown], ["redundant", 2, 6, 11, "len<5", true, 1, []]);
assert.ok(verify(formula, proof, { domain: "finite" }).accepted);

const drawing = (value) => ({ anchor: [0, 1], pins: [{ letter: "p", interval: [1, 3], value }] });
assert.ok(evaluate("<r 2>p", complete("<r 2>p", drawing(true)).model));
const conflict = complete("<r 2>p", drawing(false), { domain: "nat" });
assert.deepEqual([conflict.verdict, conflict.pins, conflict.statements[0].line, conflict.minimal], ["unsat", [0], 1, true]);

assert.deepEqual(diagnose("p & ;\nq & )").errors.map((error) => error.line), [1, 2]);
assert.deepEqual(diagnose("grant & <r>grant & !grnat").warnings[0].fix, { start: 20, end: 25, replacement: "grant" });

const { trace } = decide("!p & X(!p & X G p)", { from: "ltl" });
assert.deepEqual([trace.letters, trace.steps[0], trace.repeats_back_from], [["p"], { from: 0, to: 1, letters: [] }, null]);
assert.deepEqual(["ltl", "mltl"].map((from) => decide("!a & a U[2,3] b", { from }).verdict), ["unsat", "sat"]);
assert.equal(decide(format("a U b; G !b", "ascii", { from: "ltl" }), { domain: "nat" }).verdict, "unsat");
assert.equal(format("rule: p & !q # why", "unicode", { keep: true }), "rule: p ∧ ¬q # why");

assert.equal((await init()).decide("p").verdict, "sat");
assert.equal(createRequire(import.meta.url)("mpnl").decide("p & !p").verdict, "unsat");
console.log("ok");
