// Runs one corpus through every solver, case by case, so that all meet the same load on the machine.
import { isDeepStrictEqual } from "node:util";
import { geometricMean, median, megabytes, milliseconds, ratio, sum } from "./report.js";
import { native } from "./solvers.js";

/** @typedef {import("./solvers.js").Result} Result */
/** @typedef {(question: import("./solvers.js").Question, timeout: number) => Promise<Result>} Solver */

/** @type {(result: Result | undefined) => boolean} */
const decided = (result) => result !== undefined && result.verdict !== "unknown";

/**
 * @param {ReturnType<typeof import("../tests/browser/support/corpus.js").readCorpus>} cases
 * @param {number} timeout
 * @param {{ chromium: Solver, z3?: Solver }} others
 */
export async function runCorpus(cases, timeout, others) {
  const runs = [];
  let faults = 0;
  for (const question of cases) {
    const own = native(question, timeout);
    const web = await others.chromium(question, timeout);
    const run = { own, web, z3: await others.z3?.(question, timeout) };
    const verdicts = [question.verdict, own.verdict, web.verdict, run.z3?.verdict];
    const label = `${question.name} over ${question.domain}`;
    if (verdicts.includes("sat") && verdicts.includes("unsat")) {
      console.error(`FAULT ${label}: the corpus, native, Chromium and Z3 say ${verdicts.join(", ")}`);
      faults += 1;
    } else if (own.model && web.model && !isDeepStrictEqual(own.model, web.model)) {
      console.error(`FAULT ${label}: the models differ`);
      faults += 1;
    } else if (!decided(own)) console.error(`unknown: ${label}${decided(run.z3) ? ", which Z3 decides" : ""}`);
    runs.push(run);
  }

  const solved = runs.filter((run) => decided(run.own));
  const inBoth = solved.filter((run) => decided(run.web));
  const modelled = inBoth.filter((run) => run.own.model);
  const byZ3 = runs.filter((run) => decided(run.z3));
  const speedUps = byZ3.filter((run) => decided(run.own)).map((run) => Number(run.z3?.seconds) / run.own.seconds);
  const seconds = { native: sum(inBoth.map((run) => run.own.seconds)), chromium: sum(inBoth.map((run) => run.web.seconds)) };
  return {
    faults,
    seconds,
    native: {
      "Limit a case": `${timeout} s`,
      Decided: `${solved.length} of ${runs.length}`,
      Median: milliseconds(median(solved.map((run) => run.own.seconds))),
      "Peak memory": megabytes(Math.max(...runs.map((run) => run.own.bytes ?? 0))),
      "Most over the limit": milliseconds(Math.max(0, ...runs.map((run) => run.own.seconds - timeout))),
    },
    chromium: {
      Decided: runs.filter((run) => decided(run.web)).length,
      "Total time over native": ratio(seconds.chromium / seconds.native),
      "Same model": `${modelled.filter((run) => isDeepStrictEqual(run.own.model, run.web.model)).length} of ${modelled.length}`,
      "Peak memory": megabytes(Math.max(...runs.map((run) => run.web.bytes ?? 0))),
      "Most over the limit": milliseconds(Math.max(0, ...runs.map((run) => run.web.seconds - timeout))),
    },
    z3: {
      "Decided by Z3": byZ3.length,
      "By Z3 alone": byZ3.length - speedUps.length,
      "Speed-up, geometric mean": ratio(geometricMean(speedUps)),
    },
  };
}
