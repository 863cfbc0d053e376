// A program written against the npm package of version 0.1.0. It must pass, and pass `tsc`, as it is: never edit it.
import assert from "node:assert/strict";
import { clash, decide, evaluate, format } from "mpnl";

/**
 * The switch is exhaustive, so a new verdict would not type-check.
 * @param {import("mpnl").Answer} answer
 * @returns {string}
 */
function summary(answer) {
  assert.equal(typeof answer.seconds, "number");
  switch (answer.verdict) {
    case "sat":
      return `sat ${answer.model.domain} ${answer.model.format}`;
    case "unsat":
      assert.ok(answer.argument.length > 0 && answer.reason.length > 0);
      return "unsat";
    case "unknown":
      assert.ok(answer.reason.length > 0);
      return `unknown ${answer.limit}`;
  }
}

/** @type {import("mpnl").Domain[]} */
const domains = ["finite", "nat", "int"];
const over = (/** @type {string} */ formula) => domains.map((domain) => summary(decide(formula, { domain })));
assert.deepEqual(over("<r>(len=2 & p)"), ["sat finite 1", "sat nat 1", "sat int 1"]);
assert.deepEqual(over("[G]<r>len>0"), ["unsat", "sat nat 1", "sat int 1"]);
assert.equal(summary(decide("[G]<l>!pi")), "sat int 1");
assert.equal(summary(decide("<r><r><r>p -> <r><r>p", { valid: true })), "unsat");

/** @type {import("mpnl").Options} */
const options = { domain: "finite", valid: false, timeout: 600, memory: 256, minPoints: 6 };
const found = decide("p & len=2", options, (/** @type {import("mpnl").Progress} */ { points, depth, configurations }) => {
  if (!Number.isInteger(points + depth + configurations)) process.exit(1);
});
assert.ok(found.verdict === "sat");
const { from, to, anchor, letters, future, past } = found.model;
assert.deepEqual([from, to >= 5, anchor[1] - anchor[0], future, past], [0, true, 2, undefined, undefined]);
assert.ok(letters.p.some(([x, first, last]) => x === anchor[0] && first <= anchor[1] && anchor[1] <= last));
assert.deepEqual([evaluate("p", found.model), evaluate("len=3", found.model)], [true, false]);

/** @type {import("mpnl").Model} */
const ticks = { format: 1, domain: "nat", from: 0, to: 2, anchor: [0, 1], letters: { p: [[0, 1, 1], [1, 2, 2]] }, future: { period: 1, cut: 1 } };
assert.equal(evaluate("[G](p <-> len=1)", ticks), true);

// Fourteen requests compete for thirteen cells.
const numbers = [...Array(14).keys()];
const hard = numbers.map((i) => `<r>(len<13 & p${i} ${numbers.slice(0, i).map((j) => `& !p${j}`).join(" ")})`).join(" & ");
assert.equal(summary(decide(hard, { timeout: 0 })), "unknown time");

/** @type {import("mpnl").Clash | null} */
const clashing = clash("◇ᵣp; q; [r]!p", { domain: "nat" });
assert.equal(clashing?.minimal, true);
assert.deepEqual(clashing.statements.map(({ text, start, end }) => [text, start, end]), [["◇ᵣp", 0, 3], ["[r]!p", 8, 13]]);
assert.equal(clash("p; q"), null);

assert.equal(format("<R>(p and not q)", "ascii"), "<r>(p & !q)");
assert.equal(format("<r>(p & !q)", "unicode"), "◇ᵣ(p ∧ ¬q)");
assert.equal(format("<r>(p & !q)", "latex"), "\\Diamond_r (p \\land \\neg q)");

assert.throws(() => decide("p;\n<r>(p & q"), /formula:2:4/);
assert.throws(() => decide("p", { timeout: -1 }), /timeout/);
assert.throws(() => decide("p", JSON.parse('{"domian": "nat"}')), /domian/);
assert.throws(() => evaluate("p", { ...ticks, anchor: [0, 9] }), /anchor/);

console.log("ok");
