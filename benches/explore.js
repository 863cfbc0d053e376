// The time to each next model, and to a review of 50 rules, by the solver in Chromium.
import { readFileSync } from "node:fs";
import { median, milliseconds, ratio } from "./report.js";

/** @typedef {Awaited<ReturnType<typeof import("./solvers.js").solverInChromium>>} Solver */

const PRESSES = 6;
const TIMEOUT = 30;
const DAY = 86_400_000;

/** @type {<T>(count: number, item: (index: number) => T) => T[]} */
const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/**
 * Each has 50 rules, with some that are redundant and some that never fire.
 * @type {Record<string, (unit: number) => string[]>}
 */
const RULE_SETS = {
  "A chain of phases": (unit) => [
    "s0",
    ...times(45, (i) => `[G](s${i} -> len in [${((i % 5) + 1) * unit},${((i % 5) + 4) * unit}] & <r <=${3 * unit}><r>s${i + 1})`),
    ...[3, 30].map((i) => `[G](s${i} -> len<=${20 * unit})`),
    `[G](s7 & len>${30 * unit} -> <r>alarm)`,
    "[G](s9 -> <r><r>s11)",
  ],
  "A cycle of phases": (unit) => [
    "s0",
    ...times(47, (i) => `[G](s${i} -> len=${((i % 5) + 1) * unit} & <r>s${(i + 1) % 47})`),
    `[G](s3 -> len<=${9 * unit})`,
    "[G](s8 & pi -> <r>alarm)",
  ],
  "Ten services": (unit) =>
    times(10, (i) => [
      `[G](req${i} -> pi & <r <=${(i + 2) * unit}><r>grant${i})`,
      `[G](grant${i} -> len in [${unit},${4 * unit}] & <r>done${i})`,
      `[G](req${i} -> [r 1..${20 * unit}][r]!req${i})`,
      `[G](fail${i} -> <r <=${unit}><r>req${(i + 1) % 10})`,
      [`[G](req${i} -> <r <=${30 * unit}><r>done${i})`, `[G](grant${i} & len>${5 * unit} -> <r>fail${i})`, `[G]!(grant${i} & grant${(i + 1) % 10})`][i % 3],
    ]).flat(),
};

const ORDERS = `order; [G](order -> pi & (<r <=${DAY}><r>ship | <r 1000..60000><r>cancel)); [G](ship -> len in [${DAY / 24}, ${2 * DAY}])`;

/**
 * A press costs what one more model adds to the series. The last may be the one that finds no more.
 * @param {Solver} solver
 */
export async function nextModels(solver) {
  /** @type {{ title: string, formula: string, domain: string, verdicts: string[], link?: Record<string, string> }[]} */
  const examples = JSON.parse(readFileSync("www/examples.json", "utf8"));
  const questions = examples.filter(({ verdicts, domain }) => verdicts[["finite", "nat", "int"].indexOf(domain)] === "sat");
  const rows = [];
  for (const { title, formula, domain, link } of [...questions, { title: "Orders, in milliseconds", formula: ORDERS, domain: "nat", link: undefined }]) {
    const series = [];
    do series.push(await solver("decide", formula, { domain, valid: link?.q === "valid", models: series.length + 1, timeout: TIMEOUT }));
    while (series.length <= PRESSES && series.at(-1)?.ending === "enough");
    const seconds = series.map((answer) => Number(answer.seconds));
    const presses = seconds.slice(1).map((total, before) => Math.max(0, total - seconds[before]));
    rows.push({
      Question: title,
      Presses: presses.length,
      Ending: String(series.at(-1)?.ending),
      "First model": milliseconds(seconds[0]),
      "Median press": milliseconds(median(presses)),
      "Slowest press": milliseconds(Math.max(...presses)),
    });
  }
  return rows;
}

/** @param {Solver} solver */
export async function reviews(solver) {
  const rows = [];
  for (const [name, rules] of Object.entries(RULE_SETS)) {
    for (const unit of [1, DAY / 24]) {
      const [text, options] = [rules(unit).join("\n"), { domain: "nat", timeout: TIMEOUT }];
      const [verdict, review] = [await solver("decide", text, options), await solver("review", text, options)];
      const { findings, unknown } = /** @type {{ findings: { proof: unknown }[], unknown: unknown[] }} */ (review);
      rows.push({
        Rules: name,
        Unit: unit,
        Findings: findings.length,
        Proved: findings.filter(({ proof }) => proof).length,
        Unknown: unknown.length,
        Time: milliseconds(Number(review.seconds)),
        "Over one verdict": ratio(Number(review.seconds) / Number(verdict.seconds)),
      });
    }
  }
  return rows;
}
