// What proofs cost beside their verdicts, natively.
import { megabytes, median, milliseconds, ratio } from "./report.js";
import { proved } from "./solvers.js";

/**
 * @param {ReturnType<typeof import("../tests/browser/support/corpus.js").readCorpus>} cases
 * @param {number} timeout
 */
export function proofs(cases, timeout) {
  const refutable = cases.filter(({ verdict }) => verdict === "unsat");
  const runs = refutable.map((question) => proved(question, timeout));
  const found = runs.flatMap(({ seconds, proof }) => (proof ? [{ verdict: seconds, ...proof }] : []));
  const steps = found.flatMap((run) => run.shown ?? []);
  const kilobytes = (/** @type {number} */ bytes) => `${(bytes / 1000).toFixed(1)} kB`;
  return {
    Proved: `${found.length} of ${refutable.length}`,
    Explained: steps.length,
    "Median steps": median(steps) ?? "–",
    "Median time": milliseconds(median(found.map((run) => run.proving))),
    "Proof over verdict": ratio(median(found.map((run) => run.proving / run.verdict))),
    "Checking over proving": `${(100 * median(found.map((run) => run.checking / run.proving))).toFixed(0)}%`,
    "Median size": kilobytes(median(found.map((run) => run.size))),
    Largest: kilobytes(Math.max(0, ...found.map((run) => run.size))),
    "Peak memory": megabytes(Math.max(0, ...runs.map((run) => run.bytes ?? 0))),
  };
}
