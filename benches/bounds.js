// What the search for the tightest bound costs beside one verdict, natively: node benches/bounds.js CORPUS.tsv [MPNL]
// Two neighbouring cases of the corpus are a tight pair if their verdicts differ, and their numbers by at most 1.
import { spawnSync } from "node:child_process";
import { readCorpus } from "../tests/browser/support/corpus.js";
import { median, milliseconds, printTable, ratio } from "./report.js";

const [corpus, program = "target/release/mpnl"] = process.argv.slice(2);
const TIMEOUT = 2;
const RUNS = 3;

/**
 * The fastest of a few runs.
 * @param {string} input
 * @param {string} domain
 * @param {number} timeout
 * @returns {{ verdict?: string, seconds: number, bound?: Record<string, number> }}
 */
function check(input, domain, timeout) {
  const run = () => JSON.parse(spawnSync(program, ["check", "--json", "-d", domain, "-t", `${timeout}`, "-"], { input, encoding: "utf8", maxBuffer: 1 << 28 }).stdout);
  const first = run();
  const again = Array.from({ length: first.seconds < 0.1 ? RUNS - 1 : 0 }, run);
  return { ...first, seconds: Math.min(first.seconds, ...again.map((answer) => answer.seconds)) };
}

/**
 * The text with `n` for the numbers that differ, and the two values of `n`.
 * @param {string} first
 * @param {string} second
 */
function opened(first, second) {
  const [a, b] = [first, second].map((text) => text.split(/\b(\d+)\b/));
  const steps = a.map((piece, place) => (piece === b[place] ? 0 : Number(b[place]) - Number(piece)));
  const leader = steps.findIndex((step) => step !== 0);
  if (a.length !== b.length || leader < 0 || !steps.every((step) => Math.abs(step) <= 1)) return undefined;
  const value = Number(a[leader]);
  const folded = (/** @type {string} */ piece, /** @type {number} */ place) =>
    steps[place] === 0 ? piece : steps[place] === steps[leader] ? `(n + ${Number(piece) - value})` : `(${Number(piece) + value} - n)`;
  return { text: `let n = ?; ${a.map(folded).join("")}`, values: [value, Number(b[leader])] };
}

const cases = readCorpus(corpus);
const rows = cases.slice(1).flatMap((second, place) => {
  const first = cases[place];
  const pair = [first.verdict, second.verdict].sort().join() === "sat,unsat" && opened(first.formula, second.formula);
  if (!pair) return [];
  const sides = [first, second].map(({ formula, domain }) => check(formula, domain, TIMEOUT));
  if (sides.some(({ verdict }) => verdict === "unknown")) return [{ name: first.name, outcome: "no verdict", verdict: NaN, search: NaN }];
  const found = check(pair.text, first.domain, 10 * TIMEOUT);
  const value = found.bound?.least ?? found.bound?.greatest;
  if (found.bound && !pair.values.includes(value ?? NaN)) throw new Error(`${first.name}: the bound is ${JSON.stringify(found.bound)}`);
  const outcome = found.bound ? "found" : found.verdict ? "unknown" : "not monotone";
  return [{ name: first.name, outcome, verdict: (sides[0].seconds + sides[1].seconds) / 2, search: found.seconds }];
});
const count = (/** @type {string} */ outcome) => rows.filter((row) => row.outcome === outcome).length;
const searched = rows.filter(({ outcome }) => outcome === "found" || outcome === "unknown");
printTable("Each pair", searched.map((row) => ({ Pair: row.name, Verdict: milliseconds(row.verdict), Search: milliseconds(row.search), Ratio: ratio(row.search / row.verdict), Outcome: row.outcome })));
printTable("The tightest bound", [
  {
    Pairs: rows.length,
    "Without a verdict": count("no verdict"),
    "Not monotone": count("not monotone"),
    Found: count("found"),
    Unknown: count("unknown"),
    "Median search over verdict": ratio(median(searched.map((row) => (row.outcome === "found" ? row.search / row.verdict : Infinity)))),
  },
]);
