// How the native cost grows with constants and with length, and how closely time limits hold.
import { pigeonhole, readCorpus } from "../tests/browser/support/corpus.js";
import { geometricMean, median, milliseconds, ratio } from "./report.js";
import { native } from "./solvers.js";

const REPEATS = 5;

/**
 * The median time, or NaN if the question is not decided.
 * @param {import("./solvers.js").Question} question
 */
function cost(question) {
  const first = native(question, 5);
  if (first.verdict === "unknown") return NaN;
  return median([first.seconds, ...Array.from({ length: REPEATS - 1 }, () => native(question, 5).seconds)]);
}

export function constants() {
  const cases = readCorpus("tests/corpus/scaling.tsv");
  return cases.flatMap((large) => {
    const family = large.name.replace(/-1000000000$/, "");
    const small = cases.find(({ name, domain }) => name === `${family}-10` && domain === large.domain);
    if (!small) return [];
    const [low, high] = [cost(small), cost(large)];
    return { Family: family, Domain: large.domain, "At 10": milliseconds(low), "At 10⁹": milliseconds(high), Ratio: ratio(high / low) };
  });
}

const SIZES = [60, 86_400_000];

/**
 * For each family of rules, as it just fits and as it just fails: the cost at both sizes, and Z3's
 * within a second. Each is the geometric mean over the domains, or NaN if one is not decided.
 * @param {string} corpus Its cases are named FAMILY-SIZE-fits or FAMILY-SIZE-fails.
 * @param {import("./solvers.js").Z3} [z3]
 */
export async function families(corpus, z3) {
  const cases = readCorpus(corpus);
  const rows = [];
  for (const family of new Set(cases.map(({ name }) => name.replace(/-\d+-\w+$/, "")))) {
    for (const [ending, verdict] of [["fits", "sat"], ["fails", "unsat"]]) {
      const sized = SIZES.map((size) => cases.filter(({ name }) => name === `${family}-${size}-${ending}`));
      const [low, high] = sized.map((questions) => geometricMean(questions.map(cost)));
      const row = { Family: family, Verdict: verdict, "At 60": milliseconds(low), "At 86,400,000": milliseconds(high), Ratio: ratio(high / low) };
      const seconds = [];
      for (const question of z3 ? sized[1] : []) {
        const result = await z3?.decide(question, 1);
        seconds.push(result && result.verdict !== "unknown" ? result.seconds : NaN);
      }
      const byZ3 = geometricMean(seconds);
      rows.push(z3 ? { ...row, "Z3 at 86,400,000": milliseconds(byZ3), "Speed-up": ratio(byZ3 / high) } : row);
    }
  }
  return rows;
}

/** @type {(count: number, term: (index: number) => string) => string} */
const all = (count, term) => Array.from({ length: count }, (_, index) => term(index)).join(" & ");

/** @type {Record<string, (count: number) => string>} */
const EASY = {
  letters: (count) => all(count, (i) => `p${i}`),
  clauses: (count) => all(count, (i) => `(p${i} | !p${i + 1} | q${i})`),
  requests: (count) => all(count, (i) => `<r>(p${i} & len<3)`),
  "rules, satisfiable": (count) => `p0 & ${all(count, (i) => `[G](p${i} -> p${i + 1})`)}`,
  "rules, unsatisfiable": (count) => `p0 & !p${count} & ${all(count, (i) => `[G](p${i} -> p${i + 1})`)}`,
};

export function lengths() {
  return Object.entries(EASY).map(([kind, formula]) => {
    const [low, middle, high] = [100, 1000, 10_000].map((count) => cost({ formula: formula(count), domain: "int" }));
    return {
      Kind: kind,
      "100 terms": milliseconds(low),
      "1,000": milliseconds(middle),
      "10,000": milliseconds(high),
      Ratios: `${ratio(middle / low)}, ${ratio(high / middle)}`,
    };
  });
}

export function limits() {
  const slow = {
    "hard search": pigeonhole(12),
    "large encoding": "<r>len=20000 & [G](len=1 -> (p <-> <r>(len=1 & !p)) | [r]pi) & [G](p & len>1 -> <l>(len=7 & !q))",
    "chain of <->": Array.from({ length: 9000 }, (_, i) => `p${i}`).join(" <-> "),
    "4 MB of letters": all(400_000, (i) => `p${i}`),
    "4 MB of lengths": `[G](${all(160_000, (i) => `(len=${i} -> p${i})`)})`,
    "long formula": all(10_000, (i) => `[G](p${i} -> <r>(len=${1 + (i % 7)} & p${i + 1}))`) + " & p0",
  };
  return Object.entries(slow).flatMap(([kind, formula]) =>
    [0.1, 1].map((timeout) => {
      const { verdict, seconds } = native({ formula, domain: "int" }, timeout);
      return { Kind: kind, Limit: `${timeout} s`, Verdict: verdict, "Over the limit": milliseconds(Math.max(0, seconds - timeout)) };
    }),
  );
}
