// What each row of the scheduler's table earns. It is counted in work, so the figures do not depend on the machine.
import { readFileSync } from "node:fs";
import { ratio, sum } from "./report.js";
import { engineNames, inWork } from "./solvers.js";

/** About half a second. */
const MOST_WORK = 8_000_000;
/** A case that takes less is over before most engines start, and would only slow the table down. */
const LEAST_WORK = 20_000;

/** @typedef {ReturnType<typeof inWork>[number]} Run */

/** @type {(run: Run) => boolean} */
const isDecided = (run) => run.verdict !== "unknown";

/**
 * Each engine left out, and with its wait and its price halved and doubled.
 * @param {string[]} files
 * @param {number} every
 */
export function engines(files, every) {
  const lines = files.flatMap((file) => readFileSync(file, "utf8").trimEnd().split("\n").slice(1));
  const sample = lines.filter((_, index) => index % every === 0);
  const costs = inWork(sample, MOST_WORK, ["proof"]);
  const cases = sample.filter((_, index) => costs[index].work >= LEAST_WORK);
  const usual = costs.filter((run) => run.work >= LEAST_WORK);
  const lost = (/** @type {Run[]} */ runs, /** @type {(run: Run) => boolean} */ isWon) =>
    usual.filter(isWon).length - runs.filter(isWon).length;
  const work = (/** @type {Run[]} */ runs) => ratio(sum(runs.map((run) => run.work)) / sum(usual.map((run) => run.work)));
  return engineNames().map((engine) => {
    console.error(`${engine}: ${cases.length} cases`);
    const [without, half, double] = ["without", "half", "double"].map((how) => inWork(cases, MOST_WORK, ["proof", `${how}=${engine}`]));
    const tuned = (/** @type {Run[]} */ runs) => `${lost(runs, (run) => run.verdict === "sat" || run.proved)} lost, ${work(runs)}`;
    return {
      Engine: engine,
      "Verdicts lost without it": lost(without, isDecided),
      "Proofs lost": lost(without, (run) => run.proved),
      Work: work(without),
      Halved: tuned(half),
      Doubled: tuned(double),
    };
  });
}
