// Formulas with known verdicts.
import { readFileSync } from "node:fs";

/** @param {string} path */
export function readCorpus(path) {
  const rows = readFileSync(path, "utf8").trim().split(/\r?\n/).slice(1);
  return rows.map((row) => {
    const [name, domain, verdict, , formula] = row.split("\t");
    return { name, domain, verdict, formula };
  });
}

/**
 * Unsatisfiable, and with 16 holes too hard to finish.
 * @param {number} holes
 */
export function pigeonhole(holes) {
  const pigeons = [...Array(holes + 1).keys()];
  const apart = pigeons.flatMap((a) => pigeons.slice(0, a).map((b) => `[r]!(p${a} & p${b})`));
  return [...pigeons.map((pigeon) => `<r>(len<${holes} & p${pigeon})`), ...apart].join(" & ");
}
