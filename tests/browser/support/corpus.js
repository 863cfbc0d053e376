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
 * Unsatisfiable, and with 12 holes too hard to finish. The holes are letters, since points would be counted.
 * @param {number} count
 */
export function pigeonhole(count) {
  const [holes, pigeons] = [count, count + 1].map((length) => [...Array(length).keys()]);
  const housed = pigeons.map((pigeon) => `(${holes.map((hole) => `p${pigeon}_${hole}`).join("|")})`);
  const apart = holes.flatMap((hole) => pigeons.flatMap((a) => pigeons.slice(0, a).map((b) => `!(p${a}_${hole}&p${b}_${hole})`)));
  return [...housed, ...apart].join("&");
}
